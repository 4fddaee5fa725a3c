package io.graphkin.format.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A node of an XML, GML or JSON document. Attributes are children too, and names are in lower case. */
public final class Element {
    /** Real files nest a few dozen deep at most, and recursion this deep is safe. */
    public static final int MAX_DEPTH = 100;

    private static final int BYTES = 120;

    private final String name;
    private final int line;
    private List<Element> children = List.of();
    private String text = "";

    public Element(String name, int line) {
        this.name = name.toLowerCase(Locale.ROOT);
        this.line = line;
    }

    /** Appends a child, claiming its memory. */
    public Element add(String childName, int childLine, ReadContext readContext) {
        if (children.isEmpty()) {
            children = new ArrayList<>(4);
        }
        readContext.reserve(BYTES);
        readContext.execution().checkpoint();
        var child = new Element(childName, childLine);
        children.add(child);
        return child;
    }

    public void setText(String newText) {
        text = TextDecoder.normalize(newText);
    }

    public String name() {
        return name;
    }

    public int line() {
        return line;
    }

    public String text() {
        return text;
    }

    public List<Element> children() {
        return children;
    }

    public List<Element> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The text of the first child of that name. */
    public Optional<String> get(String childName) {
        for (Element child : children) {
            if (child.name.equals(childName)) {
                return Optional.of(child.text);
            }
        }
        return Optional.empty();
    }

    public String require(String childName, Lines file) {
        return get(childName).orElseThrow(() -> file.fault(line, "This " + name + " has no " + childName + "."));
    }

    /** This element and all below it, in document order. */
    public Stream<Element> descendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Element::descendants));
    }
}
