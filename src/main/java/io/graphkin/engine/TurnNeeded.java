package io.graphkin.engine;

/**
 * Thrown out of a cached computation that must queue for its turn. A request that waited while it owned a cache key
 * could deadlock with running ones that need the key, so the cache gives the key up, waits, and starts over.
 */
final class TurnNeeded extends RuntimeException {
    private final transient Runnable waitForTurn;

    TurnNeeded(Runnable waitForTurn) {
        super(null, null, false, false);
        this.waitForTurn = waitForTurn;
    }

    void await() {
        waitForTurn.run();
    }
}
