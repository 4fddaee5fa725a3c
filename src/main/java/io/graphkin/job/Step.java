package io.graphkin.job;

/**
 * One task of a job: its start, which for all but a matrix is the whole of it, or one tile.
 *
 * @param tile -1 for the start
 */
record Step(String job, int tile) {
    /** The name of the db-scheduler task that runs steps. */
    static final String TASK = "job-step";

    static Step start(String job) {
        return new Step(job, -1);
    }

    static Step parse(String instance) {
        int colon = instance.indexOf(':');
        return new Step(instance.substring(0, colon), Integer.parseInt(instance.substring(colon + 1)));
    }

    boolean isStart() {
        return tile < 0;
    }

    /** The id of its task instance. */
    String instance() {
        return job + ":" + tile;
    }
}
