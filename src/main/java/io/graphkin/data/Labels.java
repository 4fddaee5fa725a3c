package io.graphkin.data;

import io.graphkin.math.Hashes;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One text label for each node or each edge, with its hash. */
public final class Labels {
    /** The hash that stands for every label where there are none: that of the empty text. */
    public static final long NONE = Hashes.of("");

    private final String[] texts;
    private final long[] hashes;

    public Labels(String... texts) {
        this.texts = texts;
        hashes = new long[texts.length];
        Arrays.setAll(hashes, i -> Hashes.of(texts[i]));
    }

    private Labels(String[] texts, long[] hashes) {
        this.texts = texts;
        this.hashes = hashes;
    }

    public static Labels of(List<String> texts) {
        return new Labels(texts.toArray(String[]::new));
    }

    public int size() {
        return texts.length;
    }

    public String text(int index) {
        return texts[index];
    }

    public long hash(int index) {
        return hashes[index];
    }

    public List<String> texts() {
        return Collections.unmodifiableList(Arrays.asList(texts));
    }

    Labels select(int[] order) {
        var selected = new Labels(new String[order.length], new long[order.length]);
        for (int i = 0; i < order.length; i++) {
            selected.texts[i] = texts[order[i]];
            selected.hashes[i] = hashes[order[i]];
        }
        return selected;
    }
}
