package io.graphkin.method;

import io.graphkin.data.Content;
import io.graphkin.data.ContentHash;
import io.graphkin.support.Names;
import org.jspecify.annotations.Nullable;

/**
 * What a method sees in an item, such as points of three coordinates. Items can be compared only if their spaces are
 * equal, which they are if their keys are.
 *
 * <p>An index stores the key of its space, so a released key never changes. The wording is for messages alone.
 */
public final class Space {
    /** That of a method that can compare any two items that it takes. */
    public static final Space ANY = new Space("", "nothing that the method tells apart");

    public static final Space NO_NODE_FEATURES = new Space("no nodeFeatures", "no nodeFeatures");

    private final String key;
    private final String wording;

    /** {@code wording} completes the sentence "It has ...". */
    public Space(String key, String wording) {
        this.key = key;
        this.wording = wording;
    }

    /** The space that an index has stored. Its wording was not, so the key stands in. */
    public static Space ofKey(String key) {
        return new Space(key, key);
    }

    public static Space points(long dimension) {
        return new Space("points of dimension " + dimension, "points of dimension " + dimension);
    }

    public static Space unitVectors(long dimension) {
        // Pairs of numbers are as likely to be latitudes and longitudes.
        String key = "unit vectors of dimension " + dimension
                + (dimension == 2 ? " (set params.coordinates if they are degrees)" : "");
        String advice = dimension == 2 ? " (set params.coordinates if they are degrees)" : "";
        return new Space(key, "unit vectors of dimension " + dimension + advice);
    }

    public static Space nodeFeatures(int width) {
        return width == 0
                ? NO_NODE_FEATURES
                : new Space("nodeFeatures of width " + width, "nodeFeatures of width " + width);
    }

    /** The features of nodes or the coordinates of points, for a method that takes either alike. */
    public static Space features(long width) {
        return new Space("features of width " + width, "features of width " + width);
    }

    /** That of a method that compares masses on one shared item, whose numbered content has this hash. */
    public static Space sharedContent(Content.Form form, ContentHash hash) {
        String name = Names.of(form) + " " + hash.toString().substring(0, 16);
        return new Space("the numbered " + name, "the numbered " + name);
    }

    public String key() {
        return key;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Space space && key.equals(space.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    /** The wording. */
    @Override
    public String toString() {
        return wording;
    }
}
