package io.graphkin.learn;

/** How predictions are scored. */
public enum Score {
    ACCURACY,
    /** The mean recall of the classes that are present. */
    BALANCED_ACCURACY,
    /** The root mean squared error. */
    RMSE,
    /** The chance that an item of the second of two classes is ranked above one of the first; ties count half. */
    ROC_AUC;

    public boolean isBetter(double first, double second) {
        return this == RMSE ? first < second : first > second;
    }
}
