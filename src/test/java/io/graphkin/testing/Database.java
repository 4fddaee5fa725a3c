package io.graphkin.testing;

import java.util.List;

/** The kinds of database that the service runs on. */
public enum Database {
    H2,
    POSTGRES;

    /** The settings that make the service use a new, empty one. */
    public List<String> create() {
        return this == H2 ? Databases.h2() : Databases.postgres();
    }
}
