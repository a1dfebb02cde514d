package org.meshreplay.connectors.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A key with the keys above it, such as {@code request.host}. Paths are kept, so that each is judged only once. */
final class KeyPath {
    private static final int MOST_KEPT = 1_024;
    private static final int LONGEST_KEPT = 200;

    private final String name;
    private final Predicate<String> isRelevant;
    private final boolean relevant;
    private final Map<String, KeyPath> children = new HashMap<>();
    private final AtomicInteger keptInTree;

    /** The path of the whole object. */
    KeyPath(Predicate<String> isRelevant) {
        this("", isRelevant, new AtomicInteger());
    }

    private KeyPath(String name, Predicate<String> isRelevant, AtomicInteger keptInTree) {
        this.name = name;
        this.isRelevant = isRelevant;
        this.relevant = name.length() <= LONGEST_KEPT && isRelevant.test(name);
        this.keptInTree = keptInTree;
    }

    KeyPath child(String key) {
        KeyPath child = children.get(key);
        if (child == null) {
            // The parser sees bytes, so a key's own characters have to be put together again.
            byte[] bytes = new byte[key.length()];
            IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) key.charAt(i));
            boolean raw = key.chars().anyMatch(c -> Character.isLowSurrogate((char) c));
            String text = raw ? new String(bytes, UTF_8) : key;
            child = new KeyPath(name.isEmpty() ? text : name + "." + text, isRelevant, keptInTree);
            if (child.mayHoldFields() && keptInTree.get() < MOST_KEPT) {
                keptInTree.incrementAndGet();
                children.put(key, child);
            }
        }
        return child;
    }

    String name() {
        return name;
    }

    boolean isRelevant() {
        return relevant;
    }

    boolean mayHoldFields() {
        return name.length() <= LONGEST_KEPT;
    }
}
