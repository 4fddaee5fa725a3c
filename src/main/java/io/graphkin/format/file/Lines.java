package io.graphkin.format.file;

import io.graphkin.format.Numbers;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A cursor over the lines of a text, which end in LF, CRLF or CR. Its faults name the file and the current line. */
public final class Lines {
    private static final int LINES_PER_CHECKPOINT = 1024;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private final String name;
    private final String text;
    private final Execution execution;
    private int position;
    private int number;
    private String line = "";

    public Lines(String name, String text, Execution execution) {
        this.name = name;
        this.text = text;
        this.execution = execution;
    }

    /** Moves to the next line that is not blank; false at the end. */
    public boolean next() {
        while (position < text.length()) {
            int end = position;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            line = text.substring(position, end).strip();
            position = end + (text.startsWith("\r\n", end) ? 2 : 1);
            if (++number % LINES_PER_CHECKPOINT == 0) {
                execution.checkpoint();
            }
            if (!line.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** The current line, without surrounding space. */
    public String line() {
        return line;
    }

    /** The current line's fields, which commas, semicolons or spaces separate. */
    public List<String> fields() {
        List<String> fields = new ArrayList<>(4);
        for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || line.charAt(end) <= ' ' || line.charAt(end) == ',' || line.charAt(end) == ';') {
                if (end > start) {
                    fields.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return fields;
    }

    public int wholeNumber(String field) {
        try {
            return Integer.parseInt(field);
        } catch (NumberFormatException e) {
            throw fault("Expected a whole number, but found " + Fault.quote(field) + ".");
        }
    }

    public double number(String field) {
        double value = DECIMAL.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
        if (!Numbers.isUsable(value)) {
            throw fault("Expected a number, but found " + Fault.quote(field) + ". " + Numbers.RULE);
        }
        return value;
    }

    public Fault fault(String detail) {
        return new Fault(Fault.Code.INVALID_FILE, detail).inFile(name, number);
    }
}
