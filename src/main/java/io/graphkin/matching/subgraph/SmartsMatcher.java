package io.graphkin.matching.subgraph;

import static java.util.Objects.requireNonNull;

import io.graphkin.chemistry.MolecularStructure;
import io.graphkin.chemistry.Smarts;
import io.graphkin.data.Graph;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.SearchBudget;
import io.graphkin.support.Execution;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.isomorphism.matchers.Expr;

/**
 * Matches a SMARTS pattern. CDK tests the atoms and bonds, and {@link SubgraphSearch} does the backtracking, that of
 * recursive patterns too, since CDK's own cannot be stopped. Thread-safe.
 */
final class SmartsMatcher {
    private static final int STEPS_PER_TEST = 20;

    private final Smarts smarts;
    private final SubgraphSearch search;
    private final IdentityHashMap<Expr, SmartsMatcher> recursions = new IdentityHashMap<>();

    /** A molecule as both its graph and CDK's atoms, by node. */
    private record Target(BundledGraph links, IAtom[] atoms, SearchBudget budget) {}

    SmartsMatcher(Smarts smarts, boolean rooted, SearchBudget budget) {
        this.smarts = smarts;
        Graph skeleton = smarts.skeleton();
        search = new SubgraphSearch(BundledGraph.of(skeleton, true, Execution.UNBOUNDED), rooted, budget);
        IntStream.range(0, skeleton.size()).forEach(atom -> addRecursions(smarts.atom(atom), budget));
    }

    private void addRecursions(@Nullable Expr expression, SearchBudget budget) {
        if (expression != null && expression.type() == Expr.Type.RECURSIVE) {
            recursions.put(expression, new SmartsMatcher(Smarts.inside(expression), true, budget));
        } else if (expression != null) {
            addRecursions(expression.left(), budget);
            addRecursions(expression.right(), budget);
        }
    }

    /** The matching is from the pattern's atoms. Reading the whole molecule is slow, so the skeleton is tried first. */
    SearchOutcome find(Graph molecule, BundledGraph links, boolean induced, SearchBudget budget) {
        SearchOutcome skeleton = search.find(links, induced, SubgraphSearch.Constraint.NONE, budget);
        if (skeleton.matching() == null) {
            return skeleton;
        }
        var atoms = new IAtom[molecule.size()];
        for (IAtom atom : MolecularStructure.toCdk(molecule).atoms()) {
            if (MolecularStructure.nodeOf(atom) >= 0) {
                atoms[MolecularStructure.nodeOf(atom)] = atom;
            }
        }
        SearchOutcome outcome = search.find(links, induced, constraint(new Target(links, atoms, budget)), budget);
        // A recursive pattern that ran out of steps was taken for absent.
        return budget.isSpent() ? SearchOutcome.UNKNOWN : outcome;
    }

    private SubgraphSearch.Constraint constraint(Target target) {
        return new SubgraphSearch.Constraint() {
            @Override
            public boolean allowsNode(int node, int image) {
                return target.atoms[image] != null && holds(smarts.atom(node), image, target);
            }

            @Override
            public boolean allowsLink(int node, int neighbour, int image, int neighbourImage) {
                target.budget.spend(STEPS_PER_TEST);
                return target.atoms[image] != null
                        && smarts.bond(node, neighbour)
                                .matches(target.atoms[image].getBond(target.atoms[neighbourImage]));
            }
        };
    }

    private boolean holds(Expr expression, int node, Target target) {
        target.budget.spend(STEPS_PER_TEST);
        return switch (expression.type()) {
            case AND -> holds(expression.left(), node, target) && holds(expression.right(), node, target);
            case OR -> holds(expression.left(), node, target) || holds(expression.right(), node, target);
            case NOT ->
                expression.left().type() == Expr.Type.STEREOCHEMISTRY || !holds(expression.left(), node, target);
            case STEREOCHEMISTRY -> true;
            case RECURSIVE -> requireNonNull(recursions.get(expression)).occursAt(node, target);
            case RING_COUNT, RING_SMALLEST, RING_SIZE -> {
                // CDK perceives the rings anew for each of these tests.
                target.budget.spend(100L * target.atoms.length);
                yield expression.matches(target.atoms[node]);
            }
            default -> expression.matches(target.atoms[node]);
        };
    }

    private boolean occursAt(int node, Target target) {
        return search.findAt(node, target.links, constraint(target), target.budget)
                        .matching()
                != null;
    }
}
