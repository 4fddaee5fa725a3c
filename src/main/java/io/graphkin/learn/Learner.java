package io.graphkin.learn;

/**
 * A learning algorithm with all its hyperparameters fixed.
 *
 * @param c the support vector machine's penalty on errors
 * @param gamma turns a distance d into the kernel {@code exp(-gamma d^power)}
 * @param power 1 for the Laplacian kernel, 2 for the Gaussian
 * @param k the number of nearest neighbours that vote
 * @param balanced whether each class weighs as much as any other, however small it is
 */
public record Learner(Type type, double c, double gamma, double power, int k, boolean balanced) {
    /** The kinds of learner. */
    public enum Type {
        SVM,
        KNN,
        /** A support vector machine on the items' vectors themselves. */
        LINEAR
    }

    /**
     * Turns a method's value into a kernel value. Since the machine has a bias term, the kernel {@code -d^2 / 2} gives
     * exactly the linear machine.
     */
    double kernel(double value, boolean similarity) {
        if (similarity) {
            return value;
        }
        return type == Type.LINEAR ? -value * value / 2 : Math.exp(-gamma * Math.pow(value, power));
    }

    /** Whether two learners see the same kernel. */
    boolean sharesKernelWith(Learner other) {
        return type == other.type && gamma == other.gamma && power == other.power;
    }
}
