package io.graphkin.format.file;

import io.graphkin.support.Fault;
import java.io.StringReader;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML into elements. It reads no DTD and so resolves no entity, and it ignores namespaces. */
public final class XmlTree {
    private XmlTree() {}

    /** The root element. */
    public static Element parse(Lines file, ReadContext readContext) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // The default differs between JDKs; readContent refuses deep nesting first, the same way on all.
        factory.setProperty("jdk.xml.maxElementDepth", 2 * Element.MAX_DEPTH);
        // The declaration has done its work in decoding, and would make a blank line before it an error.
        String text = file.text().replaceFirst("^(\\s*+)<\\?xml[^>\\r\\n]*+>", "$1");
        var document = new Element("document", 0);
        try {
            readContent(factory.createXMLStreamReader(new StringReader(text)), document, 0, file, readContext);
        } catch (XMLStreamException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
            throw file.fault(
                    e.getLocation() == null ? 0 : e.getLocation().getLineNumber(), "Not well-formed XML: " + reason);
        } catch (MissingResourceException e) {
            // The JDK's parser lacks the message for a control character in a DTD.
            throw file.fault(0, "Not well-formed XML: its DTD holds an invalid character.");
        }
        return document.children().get(0);
    }

    private static void readContent(
            XMLStreamReader xml, Element element, int depth, Lines file, ReadContext readContext)
            throws XMLStreamException {
        var text = new StringBuilder();
        for (int event = xml.next();
                event != XMLStreamConstants.END_ELEMENT && event != XMLStreamConstants.END_DOCUMENT;
                event = xml.next()) {
            int line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (depth == Element.MAX_DEPTH) {
                    throw file.fault(line, "Elements are nested more than " + Element.MAX_DEPTH + " deep.");
                }
                String name = xml.getLocalName();
                Element child = element.add(name.substring(name.indexOf(':') + 1), line, readContext);
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    child.add("@" + xml.getAttributeLocalName(i), line, readContext)
                            .setText(xml.getAttributeValue(i));
                }
                readContent(xml, child, depth + 1, file, readContext);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getText());
            } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
                throw file.fault(
                        line,
                        "The entity " + Fault.quote(xml.getLocalName()) + " is not resolved; write its text out.");
            }
        }
        element.setText(text.toString());
    }
}
