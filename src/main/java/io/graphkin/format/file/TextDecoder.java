package io.graphkin.format.file;

import io.graphkin.support.Fault;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes text. Its encoding is taken from a byte-order mark or zero bytes, else the options, else an XML declaration.
 */
public final class TextDecoder {
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Pattern XML_ENCODING =
            Pattern.compile("^<\\?xml[^>]*encoding\\s*=\\s*[\"']((?!(?i:utf))[\\w-]+)[\"']");

    private TextDecoder() {}

    /** Text that is not Unicode, and whose encoding nothing names, is read as Windows-1252 with a warning. */
    static String decode(SourceFile source, ReadContext readContext) {
        readContext.reserve(4.0 * source.bytes().length);
        Optional<Charset> named = readContext
                .options()
                .get(ReadOption.ENCODING)
                .or(() -> declaredInXml(source))
                .map(name -> charset(name, source));
        Charset charset = detectUtf16Or32(source).or(() -> named).orElse(StandardCharsets.UTF_8);
        String text = new String(source.bytes(), charset);
        if (text.indexOf('\uFFFD') >= 0 && !isValid(source, charset)) {
            int line = (int)
                    (text.substring(0, text.indexOf('\uFFFD')) + ".").lines().count();
            if (named.isPresent() || !charset.equals(StandardCharsets.UTF_8)) {
                throw new Fault(Fault.Code.INVALID_FILE, "The text is not valid " + charset + ".")
                        .inFile(source.name(), line);
            }
            readContext.warn(source.name() + ", line " + line
                    + ": what is not UTF-8 was read as Windows-1252. If names look wrong, set the option encoding.");
            boolean mostlyUnicode = text.chars().filter(next -> next > 0x7F).count()
                    > 4 * text.chars().filter(next -> next == '\uFFFD').count();
            text = mostlyUnicode || text.startsWith("\uFEFF")
                    ? decodeMixed(source.bytes())
                    : new String(source.bytes(), WINDOWS_1252);
        }
        // A byte-order mark may lead, and old DOS programs end a file with Ctrl-Z.
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    /** UTF-8 in which the bytes that do not fit are taken as Windows-1252, as after an edit in an old program. */
    private static String decodeMixed(byte[] bytes) {
        var decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
        }
        return out.flip().toString();
    }

    /**
     * Normalises a name or label: composes accents (NFC), makes no-break spaces plain, and strips the space round it.
     */
    public static String normalize(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return Normalizer.normalize(text, Normalizer.Form.NFC)
                        .replace('\u00A0', ' ')
                        .replace('\u202F', ' ')
                        .strip();
            }
        }
        return text.strip();
    }

    private static boolean isValid(SourceFile source, Charset charset) {
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(source.bytes()));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static Optional<String> declaredInXml(SourceFile source) {
        Matcher declaration = XML_ENCODING.matcher(source.head(200));
        return declaration.find() ? Optional.of(declaration.group(1)) : Optional.empty();
    }

    private static Charset charset(String name, SourceFile source) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw source.fault(
                    "Unknown encoding " + Fault.quote(name) + "; use a name such as UTF-8, windows-1251 or Shift_JIS.");
        }
    }

    private static Optional<Charset> detectUtf16Or32(SourceFile source) {
        byte[] bytes = source.bytes();
        if (source.startsWith(0xFF, 0xFE, 0, 0)) {
            return Optional.of(UTF_32LE);
        } else if (source.startsWith(0, 0, 0xFE, 0xFF)) {
            return Optional.of(UTF_32BE);
        } else if (source.startsWith(0xFF, 0xFE) || (bytes.length >= 2 && bytes[0] != 0 && bytes[1] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (source.startsWith(0xFE, 0xFF) || (bytes.length >= 2 && bytes[0] == 0 && bytes[1] != 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }
}
