package io.graphkin.operation.compare;

import io.graphkin.engine.RemoteCache;
import io.graphkin.format.blob.BlobReader;
import io.graphkin.format.blob.BlobWriter;
import io.graphkin.format.json.Json;
import io.graphkin.matching.NodeMatching;
import io.graphkin.method.Comparison;
import io.graphkin.method.ComparisonDetails;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison without an explanation, as replicas share it. */
final class ComparisonBlobs {
    static final RemoteCache.Codec<Comparison> CODEC =
            new RemoteCache.Codec<>(ComparisonBlobs::write, ComparisonBlobs::read);

    /** All but the arrays. */
    private record Summary(
            double value, @Nullable Double cost, double p, Convergence convergence, Comparison.Remarks remarks) {}

    private ComparisonBlobs() {}

    private static byte[] write(Comparison comparison) {
        var out = new BlobWriter();
        out.text(Json.MAPPER.writeValueAsString(new Summary(
                comparison.value(),
                comparison.cost(),
                comparison.p(),
                comparison.convergence(),
                comparison.remarks())));
        ComparisonDetails details = comparison.details();
        out.optional(details.plan(), plan -> {
            out.varints(plan.rows());
            out.varints(plan.columns());
            out.doubles(plan.values());
        });
        out.optional(
                details.potentials(),
                potentials -> Stream.of(potentials.rows(), potentials.columns()).forEach(out::doubles));
        out.optional(
                details.gradient(),
                gradient -> Stream.of(gradient.a(), gradient.b()).forEach(out::matrix));
        out.optional(details.matching(), matching -> {
            out.varints(Arrays.stream(matching.targets()).map(node -> node + 1).toArray());
            out.varint(matching.targetCount());
        });
        return out.toBytes();
    }

    private static Comparison read(byte[] blob) {
        var in = new BlobReader(blob);
        Summary summary = Json.MAPPER.readValue(in.text(), Summary.class);
        var details = new ComparisonDetails(
                in.optional(() -> new Plan(in.varints(), in.varints(), in.doubles())),
                in.optional(() -> new Potentials(in.doubles(), in.doubles())),
                in.optional(() -> new Gradient(in.matrix(), in.matrix())),
                null,
                in.optional(() -> new NodeMatching(
                        Arrays.stream(in.varints()).map(node -> node - 1).toArray(), in.varint())));
        return new Comparison(summary.value, summary.cost, summary.p, summary.convergence, details, summary.remarks);
    }
}
