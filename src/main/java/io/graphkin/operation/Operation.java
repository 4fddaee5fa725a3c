package io.graphkin.operation;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.operation.request.RequestSources;
import java.util.List;

/** One thing that can be asked of the service, directly or as a job. */
public interface Operation {
    /** Its name in a job, and the last part of its route. */
    String name();

    /** The fields that its request may have. */
    List<Field<?>> fields();

    /** Reads a request of this operation. */
    default Request read(JsonInput json, RequestSources sources) {
        return Request.read(json, fields(), sources);
    }

    /** Fills in a method that suits the items, if the request names none and the operation can choose. */
    default Request withChosenMethod(Request request) {
        return request;
    }

    /** Finds what can be found wrong without looking at any item, so that a job is refused at once for it. */
    void check(Request request, Session session);

    /** Runs inside the transaction that accepts the request as a job. */
    default void accepted(Request request, String job, Session session) {}

    /** Whether it changes collections, models or indexes. */
    default boolean writes() {
        return false;
    }

    /** Whether {@link #run} returns a {@link Table}, which can be written in several formats. */
    default boolean answersWithTable() {
        return false;
    }

    /** Whether {@link #run} returns a {@link Spreadsheet.Offer}. */
    default boolean offersSpreadsheet() {
        return false;
    }

    /** Returns a {@link Table}, or any other object to be written as JSON. */
    Object run(Request request, Session session);
}
