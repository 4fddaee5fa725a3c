package io.graphkin.format.file;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Decodes text by what it marks or shows of its encoding. */
public final class TextDecoder {
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private TextDecoder() {}

    /** Text that is not Unicode is read as Windows-1252, and {@code warnings} is told so. */
    public static String decode(Source source, Consumer<String> warnings) {
        Charset charset = unicodeForm(source);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(source.bytes())).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw source.fault("The text starts as " + charset + " but is damaged or cut short.");
            }
            warnings.accept(source.name() + " is not UTF-8 and was read as Windows-1252.");
            text = new String(source.bytes(), WESTERN);
        }
        // A byte-order mark may lead, and old DOS programs end a file with Ctrl-Z.
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    private static Charset unicodeForm(Source source) {
        byte[] bytes = source.bytes();
        if (source.startsWith(0xFF, 0xFE, 0, 0)) {
            return UTF_32LE;
        } else if (source.startsWith(0, 0, 0xFE, 0xFF)) {
            return UTF_32BE;
        } else if (source.startsWith(0xFF, 0xFE) || (bytes.length >= 2 && bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if (source.startsWith(0xFE, 0xFF) || (bytes.length >= 2 && bytes[0] == 0 && bytes[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
