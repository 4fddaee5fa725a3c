package io.graphkin.method.matching;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Molecule;
import io.graphkin.data.SmartsPattern;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.matching.subgraph.FingerprintScreen;
import io.graphkin.matching.subgraph.SearchOutcome;
import io.graphkin.matching.subgraph.SubgraphItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.ScoreConsumer;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

@Spec(
        name = "subgraph",
        summary = "Whether a pattern or a fragment occurs in a graph: substructure search.",
        description = """
            1 if `a` occurs in `b`, else 0. Each node of `a` gets its own node of `b` with the same label, and each edge its own \
            edge with the same label and direction. A node or an edge of `a` without a label matches any. In a search the \
            query is `a`, and all items with 1 are hits.
            Between molecules, any charges and isotopes of `a` must be in `b` too, as in RDKit. `a` may also be a pattern, \
            `{"smarts": "[OX2H]c"}`, which matches heavy atoms, and occurs in no graph that is not a molecule. \
            Stereochemistry is ignored.""",
        reference = "Ullmann, An Algorithm for Subgraph Isomorphism (1976)",
        inputs = GRAPH,
        includes = Include.MATCHING,
        symmetric = false,
        similarity = true,
        definite = false)
record Subgraph(
        @Param(doc = "Whether `b` may have no further edges among the matched nodes.", orElse = "false")
        boolean induced,

        EffortParams limit)
        implements ScreenedMethod<SubgraphItem>, MixedDirectionMethod<SubgraphItem> {
    private static final Pattern HYDROGEN_ATOM = Pattern.compile("#1(?!\\d)|\\[\\d*H[+-]?]");

    private static final Pattern STEREO = Pattern.compile("[/\\\\]|\\[[^]\\[(]*@");

    @Override
    public SubgraphItem prepare(CanonicalItem item, Execution execution) {
        return new SubgraphItem(item.graph(), execution);
    }

    @Override
    public Comparison compare(
            Prepared<SubgraphItem> a, Prepared<SubgraphItem> b, Set<Include> wanted, Execution execution) {
        if (b.item().graph().pattern() != null) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "A pattern is what is sought, so it goes in a, query or rows, and the molecules in b or columns.");
        }
        SearchBudget budget = limit.budget(execution);
        SearchOutcome outcome = formAgainst(a, b, execution).findIn(formAgainst(b, a, execution), induced, budget);
        return EffortParams.yesOrNo(
                outcome,
                budget,
                wanted,
                NodeMatching.empty(a.item().size(), b.item().size()));
    }

    @Override
    public Screen<SubgraphItem> screen(List<SubgraphItem> items) {
        var screen = new FingerprintScreen(items);
        return new Screen<>() {
            @Override
            public void forEachCandidate(SubgraphItem query, double cutoff, ScoreConsumer found) {
                screen.forEachCandidate(query, item -> found.accept(item, 1));
            }

            @Override
            public long bytes() {
                return screen.bytes();
            }
        };
    }

    @Override
    public Optional<String> itemWarning(CanonicalItem item) {
        SmartsPattern pattern = item.graph().pattern();
        if (pattern != null && HYDROGEN_ATOM.matcher(pattern.smarts()).find()) {
            return Optional.of("Hydrogens are not atoms here, so count them, as in [OH]: one is written as an atom");
        }
        Molecule molecule = item.graph().molecule();
        boolean stereo = pattern != null
                ? STEREO.matcher(pattern.smarts()).find()
                : molecule != null && molecule.hasStereochemistry();
        return stereo ? Optional.of("subgraph ignored stereochemistry") : Optional.empty();
    }

    @Override
    public boolean isYesOrNo() {
        return true;
    }

    @Override
    public boolean readsMolecule() {
        return true;
    }

    @Override
    public boolean readsPatterns() {
        return true;
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(true);
    }

    @Override
    public long bytes(SubgraphItem prepared) {
        return prepared.bytes();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return SubgraphItem.workload(item.graph());
    }

    /** Most searches fail or succeed after a few steps from each node of b. */
    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double atoms = a.graph().pattern() == null ? 0 : b.size();
        double elements = a.size() + a.graph().edges().count();
        return new Workload(
                500 + limit.nanos(10.0 * b.size()) + 800 * atoms + (a.size() > 100 ? 200 * elements : 0),
                500 + 60 * elements + 5.0 * b.size() + 600 * atoms);
    }
}
