package io.graphkin.chemistry;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.data.SmartsPattern;
import io.graphkin.math.Permutations;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.openscience.cdk.AtomRef;
import org.openscience.cdk.BondRef;
import org.openscience.cdk.config.Elements;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.isomorphism.matchers.Expr;
import org.openscience.cdk.isomorphism.matchers.QueryAtom;
import org.openscience.cdk.isomorphism.matchers.QueryAtomContainer;
import org.openscience.cdk.isomorphism.matchers.QueryBond;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smarts.SmartsResult;

/** A SMARTS pattern, parsed by CDK, with its skeleton: the elements and bonds that any match must have. Thread-safe. */
public final class Smarts {
    private static final int MAX_LENGTH = 5000;
    private static final String ANY = "";

    private final IAtomContainer query;

    private Smarts(IAtomContainer query) {
        this.query = query;
    }

    public static Smarts parse(String text) {
        if (text.length() > MAX_LENGTH || !text.matches("[!-~]++")) {
            throw invalid(text, "it must have 1 to " + MAX_LENGTH + " characters of ASCII, and no space");
        }
        var query = new QueryAtomContainer(SilentChemObjectBuilder.getInstance());
        SmartsResult result;
        try {
            result = org.openscience.cdk.smarts.Smarts.parseToResult(query, text);
        } catch (RuntimeException | StackOverflowError e) {
            throw invalid(text, "it is malformed or nested too deeply");
        }
        if (!result.ok() || query.getAtomCount() == 0) {
            throw invalid(text, "it cannot be read at character " + Math.max(1, result.getPosition()));
        } else if (text.contains(">") || query.getProperty("COMPONENT.GROUPING") != null) {
            throw invalid(text, "reactions, dative bonds and groups of components are not supported");
        }
        return new Smarts(query);
    }

    /** The skeleton of a pattern, carrying the pattern. */
    public static Graph toGraph(String text) {
        Graph skeleton = parse(text.strip()).skeleton();
        return skeleton.withPattern(new SmartsPattern(text.strip(), Permutations.identity(skeleton.size())));
    }

    /** The pattern inside {@code $(...)}, whose first atom is the one that is tested. */
    public static Smarts inside(Expr recursive) {
        return new Smarts(recursive.subquery());
    }

    private static Fault invalid(String text, String reason) {
        return new Fault(
                Fault.Code.INVALID_ITEM, Fault.quote(text) + " is not a usable SMARTS pattern: " + reason + ".");
    }

    public Expr atom(int index) {
        return ((QueryAtom) AtomRef.deref(query.getAtom(index))).getExpression();
    }

    public Expr bond(int first, int second) {
        return ((QueryBond) BondRef.deref(query.getBond(query.getAtom(first), query.getAtom(second)))).getExpression();
    }

    /** Node i is atom i. A label is empty where the pattern allows several. */
    public Graph skeleton() {
        int[] firsts = IntStream.range(0, query.getBondCount())
                .map(bond -> query.indexOf(query.getBond(bond).getBegin()))
                .toArray();
        int[] seconds = IntStream.range(0, query.getBondCount())
                .map(bond -> query.indexOf(query.getBond(bond).getEnd()))
                .toArray();
        List<String> elements = IntStream.range(0, query.getAtomCount())
                .mapToObj(index -> implied(atom(index), Smarts::element))
                .toList();
        List<String> bonds = IntStream.range(0, firsts.length)
                .mapToObj(index -> bondLabel(firsts[index], seconds[index]))
                .toList();
        return new Graph(
                new Nodes(elements.size(), Labels.of(elements), null, null),
                new Edges(false, firsts, seconds, Labels.of(bonds), null));
    }

    /** The label that an expression leaves no choice about, given that of each primitive. */
    private static String implied(Expr expression, Function<Expr, String> ofPrimitive) {
        if (expression.type() == Expr.Type.RECURSIVE) {
            return implied(inside(expression).atom(0), ofPrimitive);
        } else if (expression.type() != Expr.Type.AND && expression.type() != Expr.Type.OR) {
            return ofPrimitive.apply(expression);
        }
        String left = implied(expression.left(), ofPrimitive);
        String right = implied(expression.right(), ofPrimitive);
        if (expression.type() == Expr.Type.AND) {
            return left.equals(ANY) ? right : left;
        }
        return left.equals(right) ? left : ANY;
    }

    private static String element(Expr primitive) {
        return switch (primitive.type()) {
            case ELEMENT, ALIPHATIC_ELEMENT, AROMATIC_ELEMENT ->
                primitive.value() == 0
                        ? "*"
                        : Elements.ofNumber(primitive.value()).symbol();
            default -> ANY;
        };
    }

    private String bondLabel(int first, int second) {
        Function<Expr, String> aliphatic = primitive ->
                primitive.type() == Expr.Type.ALIPHATIC_ELEMENT || primitive.type() == Expr.Type.IS_ALIPHATIC
                        ? "-"
                        : ANY;
        String unwritten = implied(atom(first), aliphatic).equals(ANY) ? implied(atom(second), aliphatic) : "-";
        return implied(bond(first, second), primitive -> switch (primitive.type()) {
            case IS_AROMATIC -> ":";
            case ALIPHATIC_ORDER -> "-=#$".substring(primitive.value() - 1, primitive.value());
            case SINGLE_OR_AROMATIC -> unwritten;
            default -> ANY;
        });
    }
}
