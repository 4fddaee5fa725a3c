package io.graphkin.format.file;

import io.graphkin.format.Numbers;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A cursor over the lines of a text, which end in LF, CRLF or CR. Its faults name the file and the current line. */
public final class Lines {
    private static final int LINES_PER_CHECKPOINT = 1024;

    /** Splitting a line longer than this claims memory for the pieces. */
    private static final int LONG_LINE = 1 << 16;

    private final String name;
    private final String text;
    private final Execution execution;
    private int position;
    private int number;
    private String raw = "";
    private String line = "";

    public Lines(String name, String text, Execution execution) {
        this.name = name;
        this.text = text;
        this.execution = execution;
    }

    /** Another cursor at the same place. */
    public Lines copy() {
        var copy = new Lines(name, text, execution);
        copy.position = position;
        copy.number = number;
        copy.raw = raw;
        copy.line = line;
        return copy;
    }

    /** Moves to the next line, blank or not; false at the end. */
    public boolean nextRaw() {
        if (position >= text.length()) {
            return false;
        }
        int end = position;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        raw = text.substring(position, end);
        line = raw.strip();
        position = end + (text.startsWith("\r\n", end) ? 2 : 1);
        if (++number % LINES_PER_CHECKPOINT == 0) {
            execution.checkpoint();
        }
        return true;
    }

    /** Moves to the next line that is not blank; false at the end. */
    public boolean next() {
        boolean found = nextRaw();
        while (found && line.isEmpty()) {
            found = nextRaw();
        }
        return found;
    }

    /** Moves to the next line that is neither blank nor starts with {@code commentMark}; false at the end. */
    public boolean next(char commentMark) {
        boolean found = next();
        while (found && line.charAt(0) == commentMark) {
            found = next();
        }
        return found;
    }

    /** As {@link #next(char)}, but the end is a fault that says what is {@code missing}. */
    public void require(char commentMark, Supplier<String> missing) {
        if (!next(commentMark)) {
            throw fault("The file ends before " + missing.get() + "; it may have been cut short.");
        }
    }

    public String name() {
        return name;
    }

    /** The whole text. */
    public String text() {
        return text;
    }

    /** The current line's number, from 1. */
    public int number() {
        return number;
    }

    /** The current line, without surrounding space. */
    public String line() {
        return line;
    }

    /** The current line as it is. */
    public String raw() {
        return raw;
    }

    /** Claims memory for splitting the current line, if that could matter. */
    public void reserveFields() {
        if (raw.length() > LONG_LINE) {
            execution.reserve(30.0 * raw.length());
        }
    }

    /** The current line's fields, which commas, semicolons or spaces separate. */
    public List<String> fields() {
        return split(true);
    }

    /** The current line's fields, which only spaces separate; a decimal comma then shows as a fault. */
    public List<String> words() {
        return split(false);
    }

    private List<String> split(boolean atPunctuation) {
        reserveFields();
        List<String> fields = new ArrayList<>(4);
        for (int start = 0, end = 0; end <= line.length(); end++) {
            char next = end == line.length() ? ' ' : line.charAt(end);
            if (next <= ' ' || next == '\u00A0' || (atPunctuation && (next == ',' || next == ';'))) {
                if (end > start) {
                    fields.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return fields;
    }

    /** As {@link #words}, but fewer than {@code least} is a fault that says what was {@code expected}. */
    public List<String> words(int least, String expected) {
        List<String> words = words();
        if (words.size() < least) {
            throw unexpected(expected);
        }
        return words;
    }

    public int wholeNumber(String field) {
        try {
            return Integer.parseInt(Numbers.asName(field));
        } catch (NumberFormatException e) {
            throw fault("Expected a whole number below 2^31, but found " + Fault.quote(field) + ".");
        }
    }

    /** A whole number from {@code least} to {@code most}; {@code what} names it in the fault. */
    public int wholeNumber(String field, String what, long least, long most) {
        int value = wholeNumber(field);
        if (value < least || value > most) {
            throw fault(what + " is " + value + ", but must be from " + least + " to " + most + ".");
        }
        return value;
    }

    /** A count of things that each take at least a character of this file. */
    public int count(String field, String of) {
        return wholeNumber(field, "The number of " + of + " in a file of this size", 0, text.length());
    }

    public double number(String field) {
        double value = Numbers.parse(field);
        if (Double.isNaN(value)) {
            throw fault("Expected a number, but found " + Fault.quote(field) + ". " + Numbers.RULE);
        }
        return value;
    }

    public Fault unexpected(String expected) {
        return fault("Expected " + expected + ", but found " + Fault.quote(line) + ".");
    }

    public Fault fault(String detail) {
        return fault(number, detail);
    }

    public Fault fault(int lineNumber, String detail) {
        return new Fault(Fault.Code.INVALID_FILE, detail).inFile(name, lineNumber);
    }
}
