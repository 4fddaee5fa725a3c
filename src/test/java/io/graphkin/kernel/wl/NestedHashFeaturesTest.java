package io.graphkin.kernel.wl;

import static org.assertj.core.api.Assertions.assertThat;

import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NestedHashFeaturesTest {
    @Test
    void labelsThatShareABucketAddOrCancelByTheirSigns() {
        var graph = new Graph(
                new Nodes(3, new Labels("a", "b", "b"), null, null),
                Samples.graph(3, 0, 1).edges());

        var squaredLengths = LongStream.range(0, 1000)
                .mapToObj(seed -> new NestedHashFeatures(0, 1, seed).of(graph, Execution.UNBOUNDED))
                .map(buckets -> buckets.dot(buckets));

        // Apart, 1 + 4; together, (1 + 2)^2 or, as in the paper's figure, (1 - 2)^2.
        assertThat(squaredLengths).containsOnly(5.0, 9.0, 1.0);
    }
}
