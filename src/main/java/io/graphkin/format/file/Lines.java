package io.graphkin.format.file;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.Arrays;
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
    private int lineStart;
    private int lineEnd;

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
        copy.lineStart = lineStart;
        copy.lineEnd = lineEnd;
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
        lineStart = position;
        lineEnd = end;
        position = end + (text.startsWith("\r\n", end) ? 2 : 1);
        if (++number % LINES_PER_CHECKPOINT == 0) {
            execution.checkpoint();
        }
        return true;
    }

    /** Moves to the next line that is not blank; false at the end. */
    public boolean next() {
        boolean found = nextRaw();
        while (found && firstNonSpace() == lineEnd) {
            found = nextRaw();
        }
        return found;
    }

    private int firstNonSpace() {
        int first = lineStart;
        while (first < lineEnd && Character.isWhitespace(text.charAt(first))) {
            first++;
        }
        return first;
    }

    /** Moves to the next line that is neither blank nor starts with {@code commentMark}; false at the end. */
    public boolean next(char commentMark) {
        boolean found = next();
        while (found && text.charAt(firstNonSpace()) == commentMark) {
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

    public Execution execution() {
        return execution;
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
        return raw().strip();
    }

    /** The current line as it is. */
    public String raw() {
        return text.substring(lineStart, lineEnd);
    }

    /** Claims memory for splitting the current line, if that could matter. */
    public void reserveFields() {
        if (lineEnd - lineStart > LONG_LINE) {
            execution.reserve(30.0 * (lineEnd - lineStart));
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
        String line = line();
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

    /** As {@link #words}, but fewer than {@code min} is a fault that says what was {@code expected}. */
    public List<String> words(int min, String expected) {
        List<String> words = words();
        if (words.size() < min) {
            throw unexpected(expected);
        }
        return words;
    }

    /** Fills {@code numbers} with the current line's {@link #fields}, which must be that many whole numbers. */
    public void wholeNumbers(int[] numbers, String expected) {
        if (!readPlainNumbers(numbers)) {
            List<String> fields = fields();
            if (fields.size() != numbers.length) {
                throw unexpected(expected);
            }
            Arrays.setAll(numbers, index -> wholeNumber(fields.get(index)));
        }
    }

    /** The usual case, short numbers between commas and spaces, without making any string. */
    private boolean readPlainNumbers(int[] numbers) {
        int count = 0;
        int digits = 0;
        for (int place = lineStart; place < lineEnd; place++) {
            char next = text.charAt(place);
            if (next == ',' || next == ' ') {
                digits = 0;
            } else if (next < '0' || next > '9' || digits == 9 || (digits == 0 && count++ == numbers.length)) {
                return false;
            } else {
                numbers[count - 1] = (digits++ == 0 ? 0 : 10 * numbers[count - 1]) + next - '0';
            }
        }
        return count == numbers.length;
    }

    public int wholeNumber(String field) {
        try {
            return Integer.parseInt(InputNumbers.normalizeId(field));
        } catch (NumberFormatException e) {
            throw fault("Expected a whole number below 2^31, but found " + Fault.quote(field) + ".");
        }
    }

    /** A whole number from {@code min} to {@code max}; {@code what} names it in the fault. */
    public int wholeNumber(String field, String what, long min, long max) {
        int value = wholeNumber(field);
        if (value < min || value > max) {
            throw fault(what + " is " + value + ", but must be from " + min + " to " + max + ".");
        }
        return value;
    }

    /**
     * Parses a declared number of things. Each takes at least a character, so it cannot exceed the length of the file.
     */
    public int count(String field, String of) {
        return wholeNumber(field, "The number of " + of + " in a file of this size", 0, text.length());
    }

    public double number(String field) {
        double value = InputNumbers.parse(field);
        if (Double.isNaN(value)) {
            throw fault("Expected a number, but found " + Fault.quote(field) + ". " + InputNumbers.RANGE_RULE);
        }
        return value;
    }

    public Fault unexpected(String expected) {
        return fault("Expected " + expected + ", but found " + Fault.quote(line()) + ".");
    }

    public Fault fault(String detail) {
        return fault(number, detail);
    }

    public Fault fault(int lineNumber, String detail) {
        return new Fault(Fault.Code.INVALID_FILE, detail).inFile(name, lineNumber);
    }
}
