package io.graphkin.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.method.Space;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpaceKeyTest {
    @Test
    void theKeysAreThoseThatReleasedIndexesHold() {
        assertThat(Stream.of(
                                Space.ANY,
                                Space.points(3),
                                Space.unitVectors(2),
                                Space.unitVectors(3),
                                Space.nodeFeatures(0),
                                Space.nodeFeatures(4),
                                Space.features(5))
                        .map(Space::key))
                .containsExactly(
                        "",
                        "points of dimension 3",
                        "unit vectors of dimension 2 (set params.coordinates if they are degrees)",
                        "unit vectors of dimension 3",
                        "no nodeFeatures",
                        "nodeFeatures of width 4",
                        "features of width 5");
    }

    @Test
    void theWordingDoesNotDecideEquality() {
        assertEquals(Space.ofKey("points of dimension 3"), new Space("points of dimension 3", "three coordinates"));
    }
}
