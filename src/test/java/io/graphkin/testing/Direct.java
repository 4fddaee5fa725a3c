package io.graphkin.testing;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.UniformityMethod;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.transport.Cloud;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A method of the catalogue, called without HTTP or caches, for tests that compare thousands of times. */
public record Direct(PairMethod<?> method) {
    /** {@code params} is the inside of the object, with single quotes for double ones. */
    public static Direct of(String name, String params) {
        return new Direct((PairMethod<?>) configure(name, params).method());
    }

    /** Any method, without weights. */
    public static ConfiguredMethod configure(String name, String params) {
        Map<String, Object> read =
                JsonInput.read("{" + params.replace('\'', '"') + "}", Execution.UNBOUNDED, JsonInput::parameters);
        Catalogue catalogue = Api.shared().bean(Catalogue.class);
        return catalogue.configure(
                name,
                read,
                catalogue.named(name, Fault.Code.UNKNOWN_METHOD).uses().get(0),
                Weights.NONE);
    }

    public static Item item(Matrix points, double[] masses) {
        return new Item(new PointSet(points), masses, null, null, null);
    }

    public static Item item(Cloud cloud) {
        return item(cloud.byAxis().transposed(), cloud.masses());
    }

    public static Item item(Matrix points) {
        return item(points, null);
    }

    /** Points on a line, of equal mass. */
    public static Item line(double... positions) {
        return item(new Matrix(positions.length, 1, positions));
    }

    public static Matrix points(Item item) {
        return ((PointSet) item.content()).coordinates();
    }

    /** The item with each point changed. */
    public static Item moved(Item item, UnaryOperator<double[]> change) {
        return item(points(item).mapRows(row -> change.apply(points(item).row(row))), item.masses());
    }

    /** The details are in the caller's order. */
    public Comparison compare(Item a, Item b, Include... wanted) {
        return compare(
                method,
                CanonicalItem.of(a, Execution.UNBOUNDED),
                CanonicalItem.of(b, Execution.UNBOUNDED),
                Set.of(wanted));
    }

    private static <T> Comparison compare(PairMethod<T> method, CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        Comparison comparison = method.compare(
                Prepared.of(method, a, Execution.UNBOUNDED),
                Prepared.of(method, b, Execution.UNBOUNDED),
                wanted,
                Execution.UNBOUNDED);
        return comparison.with(comparison.details().inCallerOrder(a, b));
    }

    public double cost(Item a, Item b) {
        return compare(a, b).cost();
    }

    public double value(Item a, Item b) {
        return compare(a, b).value();
    }

    /** The gradient is in canonical order. */
    public Comparison fromUniform(Item item, Include... wanted) {
        return ((UniformityMethod<?>) method)
                .prepareAndCompareWithUniform(
                        CanonicalItem.of(item, Execution.UNBOUNDED), Set.of(wanted), Execution.UNBOUNDED);
    }

    /** The vector of an embedding. */
    public double[] embed(Item item) {
        return (double[]) method.prepare(CanonicalItem.of(item, Execution.UNBOUNDED), Execution.UNBOUNDED);
    }
}
