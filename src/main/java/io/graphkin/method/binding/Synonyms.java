package io.graphkin.method.binding;

import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names that papers and other libraries give to our methods and parameters, so that an error can lead to ours. */
final class Synonyms {
    /** Each row is one of our names, and then the others for it. */
    private static final String METHOD_ROWS = """
            wasserstein: EMD, emd2, earth mover, earth movers distance, optimal transport, OT, W1, W2, Kantorovich, Hungarian
            sinkhorn: sinkhorn2, entropic, entropic OT, regularized OT
            sinkhorn-unbalanced: UOT, unbalanced
            gromov-wasserstein: GW, gromov_wasserstein2
            fused-gromov-wasserstein: FGW, fused_gromov_wasserstein2
            sliced-wasserstein: SW, SWD, sliced_wasserstein_distance
            sliced-gromov-wasserstein: SGW
            spherical-sliced-wasserstein: SSW
            gaussian-frechet: FID, Bures, Bures-Wasserstein, Frechet
            mmd: maximum mean discrepancy, energy distance
            morgan: Tanimoto, ECFP, ECFP4, ECFP6, Jaccard, fingerprint, circular fingerprint
            wl-subtree: WL, WL kernel, Weisfeiler-Lehman, color refinement
            wl-optimal-assignment: WL-OA, WeisfeilerLehmanOptimalAssignment
            wwl: Wasserstein Weisfeiler-Lehman
            shortest-path: SP
            graphlet: GraphletSampling, motifs
            dmpnn: Chemprop, D-MPNN
            netlsd: heat trace
            edit-distance: GED, graph edit distance, graph_edit_distance
            common-subgraph: MCS, MCES, FMCS, FindMCS, maximum common subgraph
            subgraph: substructure, SMARTS, subgraph isomorphism, monomorphism, VF2
            isomorphism: isomorphic, is_isomorphic
            edge-overlap: edge Jaccard, Hamming
            chamfer: CD, cloud-to-cloud, C2C
            hausdorff: HD, directed_hausdorff
            """;

    private static final Map<String, List<String>> METHODS = index(METHOD_ROWS);

    private static final Map<String, List<String>> PARAMETERS = index("""
            iterations: n_iter, h, depth, rounds, num_iter, t_max, radius
            maxIterations: n_iter, max_iter, numItermax, iterations
            epsilon: reg, eps, regularization, blur, lambda
            tolerance: tol, stopThr
            projections: n_projections, num_projections, slices, n_slices, L
            restarts: n_init, starts
            seed: random_state, random_seed
            normalize: normalise, normalized
            mass: m
            effort: timeout, max_steps, budget
            p: order, power
            dimension: dim, n_components, dimensions
            rate: lr, learning_rate
            epochs: n_epochs, num_epochs, n_iter
            """);

    private Synonyms() {}

    private static Map<String, List<String>> index(String rows) {
        Map<String, List<String>> oursByOther = new HashMap<>();
        rows.lines().map(row -> row.split(": |, ")).forEach(names -> {
            for (int other = 1; other < names.length; other++) {
                oursByOther
                        .computeIfAbsent(Names.plain(names[other]), unused -> new ArrayList<>())
                        .add(names[0]);
            }
        });
        return oursByOther;
    }

    /** What others call one of our methods. */
    static List<String> otherNames(String method) {
        return METHOD_ROWS
                .lines()
                .filter(row -> row.startsWith(method + ": "))
                .flatMap(row -> Arrays.stream(row.split(": |, ")).skip(1))
                .toList();
    }

    static List<String> ofMethod(String name) {
        return METHODS.getOrDefault(Names.plain(name), List.of());
    }

    static List<String> ofParameter(String name) {
        return PARAMETERS.getOrDefault(Names.plain(name), List.of());
    }
}
