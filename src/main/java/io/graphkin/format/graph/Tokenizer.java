package io.graphkin.format.graph;

import io.graphkin.format.file.Element;
import io.graphkin.format.file.Lines;
import io.graphkin.support.Fault;

/** The words, quoted strings and punctuation of GML and DOT, without their comments. */
final class Tokenizer {
    private static final String PUNCTUATION = "[]{};,=:+";

    private final Lines file;
    private final String text;
    private final boolean dot;
    private int position;
    private int line = 1;
    private String token = "";
    private boolean quoted;

    /** Starts on the first token. In GML only brackets are punctuation, and a backslash escapes nothing. */
    Tokenizer(Lines file, boolean dot) {
        this.file = file;
        this.dot = dot;
        text = file.text();
        advance();
    }

    int line() {
        return line;
    }

    boolean atEnd() {
        return !quoted && token.isEmpty();
    }

    /** Whether the current token is this keyword or punctuation. */
    boolean is(String expected) {
        return !quoted && token.equalsIgnoreCase(expected);
    }

    boolean accept(String expected) {
        boolean found = is(expected);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String expected) {
        if (!accept(expected)) {
            throw unexpected(Fault.quote(expected));
        }
    }

    boolean isValue() {
        return quoted || (!token.isEmpty() && !isPunctuation(token.charAt(0)) && !is("--") && !is("->"));
    }

    /** Takes a word or a string. */
    String value(String expected) {
        if (!isValue()) {
            throw unexpected(expected);
        }
        String value = token;
        advance();
        return value;
    }

    Fault unexpected(String expected) {
        return fault(
                "Expected " + expected + ", but found " + (atEnd() ? "the end of the file" : Fault.quote(token)) + ".");
    }

    Fault fault(String detail) {
        return file.fault(line, detail);
    }

    void requireDepth(int depth) {
        if (depth > Element.MAX_DEPTH) {
            throw fault("Brackets are nested more than " + Element.MAX_DEPTH + " deep.");
        }
    }

    private boolean isPunctuation(char character) {
        return dot ? PUNCTUATION.indexOf(character) >= 0 : character == '[' || character == ']';
    }

    private boolean atEdgeOperator() {
        return dot && (text.startsWith("--", position) || text.startsWith("->", position));
    }

    private boolean atComment() {
        return text.startsWith("#", position)
                || (dot && (text.startsWith("//", position) || text.startsWith("/*", position)));
    }

    private static boolean isSpace(char character) {
        return character <= ' ' || character == '\u00A0';
    }

    /** Passes one character, counting lines. */
    private char take() {
        char next = text.charAt(position++);
        line += next == '\n' || (next == '\r' && !text.startsWith("\n", position)) ? 1 : 0;
        return next;
    }

    private void advance() {
        skipSpaceAndComments();
        int start = position;
        quoted = text.startsWith("\"", position) || (dot && text.startsWith("<", position));
        if (quoted) {
            token = take() == '"' ? restOfString() : restOfHtml();
            return;
        }
        if (atEdgeOperator()) {
            position += 2;
        } else if (position < text.length() && isPunctuation(text.charAt(position))) {
            position++;
        } else {
            while (position < text.length() && continuesWord(text.charAt(position))) {
                position++;
            }
        }
        token = text.substring(start, position);
    }

    private boolean continuesWord(char next) {
        return !isSpace(next) && !isPunctuation(next) && next != '"' && !atEdgeOperator() && !atComment();
    }

    private void skipSpaceAndComments() {
        while (position < text.length() && (isSpace(text.charAt(position)) || atComment())) {
            if (text.startsWith("/*", position)) {
                int end = text.indexOf("*/", position + 2);
                if (end < 0) {
                    throw fault("This comment is never closed.");
                }
                while (position < end + 2) {
                    take();
                }
            } else if (!isSpace(take())) {
                while (position < text.length() && text.charAt(position) != '\n' && text.charAt(position) != '\r') {
                    position++;
                }
            }
        }
    }

    private String restOfString() {
        int firstLine = line;
        var string = new StringBuilder();
        while (position < text.length()) {
            char next = take();
            if (next == '"') {
                return string.toString();
            } else if (dot && next == '\\' && position < text.length()) {
                char escaped = take();
                position += escaped == '\r' && text.startsWith("\n", position) ? 1 : 0;
                // In DOT a backslash escapes a quotation mark or joins two lines; any other is kept.
                if (escaped == '"') {
                    string.append('"');
                } else if (escaped != '\n' && escaped != '\r') {
                    string.append('\\').append(escaped);
                }
            } else {
                string.append(next);
            }
        }
        throw file.fault(firstLine, "This quotation mark is never closed.");
    }

    private String restOfHtml() {
        int firstLine = line;
        int start = position;
        for (int depth = 1; position < text.length(); ) {
            char next = take();
            if (next == '<') {
                depth++;
            } else if (next == '>') {
                depth--;
            }
            if (depth == 0) {
                return text.substring(start, position - 1);
            }
        }
        throw file.fault(firstLine, "This '<' is never closed.");
    }
}
