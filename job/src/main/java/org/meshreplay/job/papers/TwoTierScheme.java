package org.meshreplay.job.papers;

import java.util.List;
import java.util.function.Function;

/** The schemes that Lancellotti et al. compare, with their names in the paper and in our studies. */
enum TwoTierScheme {
    DIGESTS("Cache Digests", "cache-digests"),
    INTER_S("InterS-IntraQ", "inters-intraq"),
    INTER_Q("InterQ-IntraS", "interq-intras"),
    ICP("ICP", "icp"),
    DEDICATED("dedicated masters", "dedicated");

    /** Those of every experiment. Dedicated masters take part only in the one between two sites. */
    static final List<TwoTierScheme> COMPARED = List.of(DIGESTS, INTER_S, INTER_Q, ICP);

    private final String label;
    private final String family;

    TwoTierScheme(String label, String family) {
        this.label = label;
        this.family = family;
    }

    String label() {
        return label;
    }

    /** What the names of its scenarios end with. */
    String family() {
        return family;
    }

    /** Its figure, from a list in the order of the schemes. */
    double in(List<Double> figures) {
        return figures.get(List.of(values()).indexOf(this));
    }

    static List<String> families(List<TwoTierScheme> schemes) {
        return schemes.stream().map(TwoTierScheme::family).toList();
    }

    /** A figure for each of {@link #COMPARED}, as "a, b, c and d". */
    static String listed(Function<TwoTierScheme, String> figure) {
        List<String> figures = COMPARED.stream().map(figure).toList();
        return String.join(", ", figures.subList(0, figures.size() - 1)) + " and " + figures.get(figures.size() - 1);
    }
}
