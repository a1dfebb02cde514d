package org.meshreplay.connectors.format.field;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.field.Meaning.Trait;

/** A list of meanings in the making. Names are written with blanks between them. */
final class Meanings {
    private final List<Meaning> all = new ArrayList<>();

    void add(Role role, String names) {
        add(role, Trait.NONE, names, "");
    }

    void add(Role role, Trait trait, String names) {
        add(role, trait, names, "");
    }

    void add(Role role, Trait trait, String names, String beside) {
        words(names).forEach(name -> all.add(new Meaning(name, role, trait, words(beside))));
    }

    /** Azure nests a field under {@code properties}, and its Log Analytics adds the field's type instead. */
    void addAzure(Role role, Trait trait, String name) {
        add(role, trait, "properties." + name + " " + name + "_s " + name + "_d " + name + "_b");
    }

    List<Meaning> list() {
        return List.copyOf(all);
    }

    static List<String> words(String names) {
        return Stream.of(names.split(" "))
                .filter(name -> !name.isEmpty())
                .map(KnownNames::normalised)
                .toList();
    }
}
