package io.graphkin.testing;

import java.util.List;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** The base of tests that run against a service of their own, once on each kind of database. */
@OnEachDatabase
public abstract class StoreFixture {
    @Parameter
    protected Database kind;

    /** The settings with which a second service can share the database. */
    protected List<String> database;

    protected Api api;

    /** What the service is started with, as {@code name=value}. */
    protected String[] settings() {
        return new String[0];
    }

    @BeforeParameterizedClassInvocation
    void start() {
        api = null;
        database = kind.create();
        api = new Api(database, settings());
    }

    @AfterParameterizedClassInvocation
    void stop() {
        if (api != null) {
            api.close();
        }
    }
}
