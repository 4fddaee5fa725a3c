package io.graphkin.method.sliced;

/** How sliced Gromov-Wasserstein draws its directions and combines their costs. */
public enum GromovSlicing {
    UNIFORM,
    ENERGY,
    MAX,
    RELATION_AWARE,
    IMPORTANCE_WEIGHTED,
    RANDOM_PATH,
    IMPORTANCE_WEIGHTED_RANDOM_PATH,
    DISTRIBUTIONAL;

    boolean isDataDependent() {
        return this != UNIFORM && this != ENERGY && this != MAX;
    }

    boolean isRelationAware() {
        return this == RELATION_AWARE || this == IMPORTANCE_WEIGHTED;
    }

    boolean isWeighted() {
        return this == ENERGY || this == IMPORTANCE_WEIGHTED || this == IMPORTANCE_WEIGHTED_RANDOM_PATH;
    }
}
