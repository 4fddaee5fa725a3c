package io.graphkin.neural.tensor;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;

/**
 * An array on a {@link Tape}. Operations broadcast as NumPy's do, and a negative axis counts from the end.
 *
 * <p>It offers only those of DJL's operations that are safe to differentiate. DJL's own forms with a plain number free that
 * number's memory at once, while the backward pass still reads it, and so give wrong gradients after a garbage collection.
 */
public final class Tensor {
    /** Added under square roots, whose derivative at 0 is infinite, and wherever else 0 must be avoided. */
    public static final double EPSILON = 1e-12;

    /** A logit so low that softmax gives it no weight. */
    public static final double MASKED_LOGIT = -1e9;

    private final Tape tape;
    private final NDArray array;

    Tensor(Tape tape, NDArray array) {
        this.tape = tape;
        this.array = array;
    }

    NDArray array() {
        return array;
    }

    private Tensor of(NDArray result) {
        tape.execution().checkpoint();
        return new Tensor(tape, result);
    }

    private int axis(int axis) {
        return Math.floorMod(axis, shape().length);
    }

    public long[] shape() {
        return array.getShape().getShape();
    }

    public int size(int axis) {
        return (int) shape()[axis(axis)];
    }

    /** The length of the last axis. */
    public int width() {
        return size(-1);
    }

    public Tensor add(Tensor other) {
        return of(array.add(other.array));
    }

    public Tensor add(double number) {
        return add(tape.scalar(number));
    }

    public Tensor sub(Tensor other) {
        return of(array.sub(other.array));
    }

    public Tensor sub(double number) {
        return sub(tape.scalar(number));
    }

    public Tensor mul(Tensor other) {
        return of(array.mul(other.array));
    }

    public Tensor mul(double number) {
        return mul(tape.scalar(number));
    }

    public Tensor div(Tensor other) {
        return of(array.div(other.array));
    }

    public Tensor div(double number) {
        return div(tape.scalar(number));
    }

    public Tensor matMul(Tensor other) {
        return of(array.matMul(other.array));
    }

    public Tensor maximum(double floor) {
        return of(array.maximum(tape.scalar(floor).array));
    }

    public Tensor minimum(double ceiling) {
        return of(array.minimum(tape.scalar(ceiling).array));
    }

    public Tensor square() {
        return mul(this);
    }

    public Tensor neg() {
        return of(array.neg());
    }

    public Tensor abs() {
        return of(array.abs());
    }

    public Tensor sqrt() {
        return of(array.sqrt());
    }

    public Tensor exp() {
        return of(array.exp());
    }

    public Tensor log() {
        return of(array.log());
    }

    public Tensor sin() {
        return of(array.sin());
    }

    public Tensor cos() {
        return of(array.cos());
    }

    public Tensor tanh() {
        return of(array.tanh());
    }

    public Tensor relu() {
        return of(Activation.relu(array));
    }

    public Tensor leakyRelu(float slope) {
        return of(Activation.leakyRelu(array, slope));
    }

    public Tensor softPlus() {
        return of(Activation.softPlus(array));
    }

    public Tensor softmax(int axis) {
        return of(array.softmax(axis(axis)));
    }

    public Tensor logSoftmax(int axis) {
        return of(array.logSoftmax(axis(axis)));
    }

    public Tensor sum() {
        return of(array.sum());
    }

    /** The reduced axis is kept, with length 1. */
    public Tensor sum(int axis) {
        return of(array.sum(new int[] {axis(axis)}, true));
    }

    public Tensor mean() {
        return of(array.mean());
    }

    /** The reduced axis is kept, with length 1. */
    public Tensor mean(int axis) {
        return of(array.mean(new int[] {axis(axis)}, true));
    }

    /** The reduced axis is kept, with length 1. */
    public Tensor logSumExp(int axis) {
        Tensor largest = of(array.stopGradient().max(new int[] {axis(axis)}, true));
        return sub(largest).exp().sum(axis).log().add(largest);
    }

    public Tensor reshape(long... shape) {
        return of(array.reshape(shape));
    }

    public Tensor swapAxes(int first, int second) {
        return of(array.swapAxes(axis(first), axis(second)));
    }

    /** The tensor with its last two axes swapped. */
    public Tensor transposed() {
        return swapAxes(-2, -1);
    }

    public Tensor expandDims(int axis) {
        return of(array.expandDims(axis));
    }

    public Tensor squeeze(int axis) {
        return of(array.squeeze(axis));
    }

    public Tensor concat(Tensor other, int axis) {
        return of(array.concat(other.array, axis));
    }

    public Tensor stopGradient() {
        return of(array.stopGradient());
    }

    /** The squared Euclidean norm of each vector along the last axis. */
    public Tensor squaredNorms() {
        return square().sum(-1);
    }

    public Tensor norms() {
        return squaredNorms().add(EPSILON).sqrt();
    }

    /** Each vector along the last axis, scaled to length 1. */
    public Tensor normalized() {
        return div(norms());
    }

    /** The squared distance from each row to each row of {@code other}. Leading axes are batch axes. */
    public Tensor squaredDistances(Tensor other) {
        return squaredNorms()
                .add(other.squaredNorms().transposed())
                .sub(matMul(other.transposed()).mul(2));
    }

    /**
     * The sphere's exponential map. Each step is projected onto the tangent space at its unit vector, which then moves
     * that far along the great circle in that direction.
     */
    public Tensor exponentialMap(Tensor steps) {
        Tensor tangent = steps.sub(mul(mul(steps).sum(-1)));
        Tensor angle = tangent.norms();
        return mul(angle.cos()).add(tangent.mul(angle.sin().div(angle)));
    }
}
