package io.graphkin.support;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request that cannot be answered, with what the caller should change and where.
 *
 * <p>Code that finds a fault knows only its own part of the request, so callers add theirs with {@link #under}.
 */
public final class Fault extends RuntimeException {
    /** Stable reasons. The web layer maps each to a status. */
    public enum Code {
        UNREADABLE,
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        NOT_ACCEPTABLE,
        UNSUPPORTED_ENCODING,
        TOO_LARGE,
        INVALID_REQUEST,
        INVALID_ITEM,
        INVALID_FILE,
        INVALID_PARAMETER,
        UNKNOWN_METHOD,
        UNSUPPORTED_OPERATION,
        UNSUITABLE_ITEM,
        NUMERIC_RANGE,
        CONFLICT,
        BUSY,
        QUOTA_EXCEEDED,
        STORAGE_UNAVAILABLE,
        DEADLINE_EXCEEDED,
        CANCELLED
    }

    private static final int MAX_QUOTE_LENGTH = 60;

    private final Code code;
    private final String detail;
    private final String pointer;
    private final @Nullable String file;
    private final int line;

    public Fault(Code code, String detail) {
        this(code, detail, "");
    }

    public Fault(Code code, String detail, String pointer) {
        this(code, detail, pointer, null, 0);
    }

    private Fault(Code code, String detail, String pointer, @Nullable String file, int line) {
        // Faults are answers, not bugs, so they skip the cost of a stack trace.
        super(detail, null, false, false);
        this.code = code;
        this.detail = detail;
        this.pointer = pointer;
        this.file = file;
        this.line = line;
    }

    /** Quotes a caller's text for a message, cut to a readable length. */
    public static String quote(String text) {
        boolean cut = text.codePointCount(0, text.length()) > MAX_QUOTE_LENGTH;
        return "'" + (cut ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE_LENGTH)) + "..." : text) + "'";
    }

    /** The JSON pointer to a field of the current object. */
    public static String pointerTo(String field) {
        return "/" + field.replace("~", "~0").replace("/", "~1");
    }

    /** The same fault, seen from the JSON value that holds its place at {@code prefix}. */
    public Fault under(String prefix) {
        return new Fault(code, detail, prefix + pointer, file, line);
    }

    /** The same fault, with its detail introduced by {@code subject}. */
    public Fault about(String subject) {
        return new Fault(code, subject + ": " + detail, pointer, file, line);
    }

    /** The same fault, with a sentence of advice after its detail. */
    public Fault advising(String advice) {
        return new Fault(code, detail + " " + advice, pointer, file, line);
    }

    /** Whether the request itself is at fault, so that trying it again cannot help. */
    public boolean isFinal() {
        return !Set.of(Code.BUSY, Code.STORAGE_UNAVAILABLE, Code.DEADLINE_EXCEEDED, Code.CANCELLED)
                .contains(code);
    }

    /** The same fault, placed in a file. Lines count from 1; 0 means the file as a whole. */
    public Fault inFile(String name, int lineNumber) {
        String place = lineNumber > 0 ? name + ", line " + lineNumber : name;
        return new Fault(code, place + ": " + detail, "", name, lineNumber);
    }

    /** Whether it is the fault of an item that a method was working on, and not of the request or the service. */
    public boolean isAboutAnItem() {
        return code == Code.UNSUITABLE_ITEM || code == Code.NUMERIC_RANGE;
    }

    public Code code() {
        return code;
    }

    public String detail() {
        return detail;
    }

    /** A JSON pointer into the request; empty for the request as a whole. */
    public String pointer() {
        return pointer;
    }

    public @Nullable String file() {
        return file;
    }

    public int line() {
        return line;
    }
}
