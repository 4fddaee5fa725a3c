package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.chemistry.BareGraphs;
import io.graphkin.chemistry.MolecularStructure;
import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Molecule;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.morgan.MorganFingerprint;
import io.graphkin.kernel.morgan.SharedFragments;
import io.graphkin.kernel.morgan.TanimotoIndex;
import io.graphkin.kernel.wl.SharedSubtree;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.ComparisonDetails;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.ScoreConsumer;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Optional;
import java.util.Set;

@Spec(
        name = "morgan",
        summary =
                "The chemist's standard similarity of molecules: the Tanimoto index of their circular fingerprints (ECFP).",
        description = """
            Each atom's environments of 0 to `radius` bonds are its features, and the value is the number that two \
            molecules share over the number that either has. Nothing is folded into a bit vector, so it equals RDKit's \
            Tanimoto similarity of sparse Morgan fingerprints; radius 2 is ECFP4. It reads charges, isotopes and \
            hydrogens, whether those are listed as atoms or not. A graph labelled with elements and bonds is read as the \
            molecule with their usual valences.

            `explanation` lists the shared fragments as SMILES with their atoms, the largest first, up to 200. The \
            features have the value 1, and the Tanimoto index of two vectors is `a.b / (a.a + b.b - a.b)`.""",
        reference = "Rogers and Hahn, Extended-Connectivity Fingerprints (2010)",
        inputs = GRAPH,
        domain = Domain.MOLECULES,
        includes = Include.EXPLANATION)
record Morgan(
        @Param(doc = "How many bonds an environment reaches from its atom.", orElse = "2", min = 0, max = 8)
        int radius,

        @Param(doc = "Whether an environment counts as often as it occurs, and not just once.", orElse = "false")
        boolean counts,

        @Param(doc = "Whether R differs from S, and E from Z.", orElse = "false")
        boolean chirality)
        implements FeatureMethod {
    private MorganFingerprint fingerprint() {
        return new MorganFingerprint(radius, chirality);
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        long[] keys = fingerprint().environments(MolecularStructure.of(item.graph()), execution).stream()
                .mapToLong(MorganFingerprint.Environment::key)
                .toArray();
        SparseVector counted = SparseVector.counting(keys, execution);
        return counts ? counted.unary(execution) : new SparseVector(counted.keys(), Vectors.filled(counted.size(), 1));
    }

    @Override
    public boolean normalize() {
        return false;
    }

    @Override
    public Comparison compare(
            Prepared<SparseVector> a, Prepared<SparseVector> b, Set<Include> wanted, Execution execution) {
        double shared = a.form().dot(b.form());
        Comparison comparison = Comparison.of(
                TanimotoIndex.tanimoto(shared, a.form().size(), b.form().size()));
        if (!wanted.contains(Include.EXPLANATION)) {
            return comparison;
        }
        double union = a.form().size() + b.form().size() - shared;
        MolecularStructure first = MolecularStructure.of(a.item().graph());
        MolecularStructure second = MolecularStructure.of(b.item().graph());
        List<SharedSubtree> fragments = SharedFragments.of(fingerprint(), first, second, counts, union, execution);
        return comparison.with(new ComparisonDetails(null, null, null, fragments));
    }

    @Override
    public Columns<SparseVector> index(List<SparseVector> columns, Execution execution) {
        var index = new TanimotoIndex(columns, execution);
        return new PruningColumns<>() {
            @Override
            public void fillRow(SparseVector item, double[] out, int from) {
                index.forEachAbove(item, 0, (column, value) -> out[from + column] = value);
            }

            @Override
            public void forEachAbove(SparseVector item, double cutoff, ScoreConsumer found) {
                index.forEachAbove(item, cutoff, found);
            }

            @Override
            public long bytes() {
                return index.bytes();
            }
        };
    }

    @Override
    public int segmentsPerIndex() {
        return 8;
    }

    @Override
    public Space space(CanonicalItem item) {
        Optional<String> flaw = item.graph().molecule() == null ? BareGraphs.flaw(item.graph()) : Optional.empty();
        if (flaw.isPresent()) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "morgan takes molecules, and this graph is none: " + flaw.get()
                            + ". For other graphs use wl-subtree.");
        }
        return Space.ANY;
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double size = item.size() + item.graph().edges().count();
        // An environment's bonds grow about as the square of its radius, and faster in cages.
        double perBond = Math.min(size, 2 + Math.pow(2, radius));
        return new Workload(
                5000 + size * (1200 + radius * (150 + 20 * perBond)),
                200 + 16.0 * (radius + 1) * item.size(),
                2000 + size * (500 + radius * (60 + 4 * perBond)));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        if (!wanted.contains(Include.EXPLANATION)) {
            return new Workload(8, 0);
        }
        Workload both = forecastPreparation(a).plus(forecastPreparation(b));
        return new Workload(1e5 + both.nanos(), 1e5 + 2 * both.workingBytes());
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(true);
    }

    @Override
    public boolean readsMolecule() {
        return true;
    }

    @Override
    public Optional<String> itemWarning(CanonicalItem item) {
        Molecule molecule = item.graph().molecule();
        if (molecule == null) {
            return Optional.of("morgan had only elements and bonds, and inferred the hydrogens and charges,");
        }
        return !chirality && molecule.hasStereochemistry()
                ? Optional.of("morgan ignored stereochemistry, which the parameter chirality turns on,")
                : Optional.empty();
    }
}
