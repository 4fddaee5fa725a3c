package io.graphkin.kernel.morgan;

import static java.util.Objects.requireNonNull;

import io.graphkin.chemistry.FragmentSmiles;
import io.graphkin.chemistry.MolecularStructure;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.SharedSubtree;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Explains a Tanimoto index by the Morgan environments that two molecules share. */
public final class SharedFragments {
    private static final int MAX_FRAGMENTS = 200;

    private SharedFragments() {}

    /**
     * The largest first. Each contributes 1, or with {@code counts} the lesser of its two counts, over {@code union}.
     */
    public static List<SharedSubtree> of(
            MorganFingerprint fingerprint,
            MolecularStructure a,
            MolecularStructure b,
            boolean counts,
            double union,
            Execution execution) {
        Map<Long, List<MorganFingerprint.Environment>> inA = byKey(fingerprint.environments(a, execution));
        Map<Long, List<MorganFingerprint.Environment>> inB = byKey(fingerprint.environments(b, execution));
        Graph graph = a.toGraph();
        Comparator<MorganFingerprint.Environment> largestFirst = Comparator.comparingInt(
                        (MorganFingerprint.Environment one) -> -atoms(a, one).toArray().length)
                .thenComparingInt(one -> -one.bonds().length)
                .thenComparingLong(MorganFingerprint.Environment::key);
        return inA.values().stream()
                .map(occurrences -> occurrences.get(0))
                .filter(one -> inB.containsKey(one.key()))
                .sorted(largestFirst)
                .limit(MAX_FRAGMENTS)
                .map(one -> {
                    execution.checkpoint();
                    List<MorganFingerprint.Environment> first = requireNonNull(inA.get(one.key()));
                    List<MorganFingerprint.Environment> second = requireNonNull(inB.get(one.key()));
                    double shared = counts ? Math.min(first.size(), second.size()) : 1;
                    String smiles = FragmentSmiles.of(a, graph, one.atom(), one.bonds());
                    return new SharedSubtree(
                            SparseVector.keyText(one.key()),
                            one.radius(),
                            smiles,
                            smiles,
                            shared / union,
                            nodes(a, first),
                            nodes(b, second));
                })
                .toList();
    }

    private static Map<Long, List<MorganFingerprint.Environment>> byKey(List<MorganFingerprint.Environment> all) {
        return all.stream().collect(Collectors.groupingBy(MorganFingerprint.Environment::key));
    }

    private static IntStream atoms(MolecularStructure structure, MorganFingerprint.Environment environment) {
        IntStream ends = Arrays.stream(environment.bonds())
                .mapToObj(structure.bonds()::get)
                .flatMapToInt(bond -> IntStream.of(bond.first(), bond.second()));
        return IntStream.concat(IntStream.of(environment.atom()), ends).distinct();
    }

    /** The nodes of all the occurrences. */
    private static int[] nodes(MolecularStructure structure, List<MorganFingerprint.Environment> occurrences) {
        return occurrences.stream()
                .flatMapToInt(environment -> atoms(structure, environment))
                .map(atom -> structure.atoms().get(atom).node())
                .filter(node -> node >= 0)
                .distinct()
                .toArray();
    }
}
