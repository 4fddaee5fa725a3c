package io.graphkin.format.file;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.IntStream;

/** A named file in memory. */
public record SourceFile(String name, byte[] bytes) {
    /** The name of a file that was sent without one. */
    public static final String UNNAMED = "upload";

    /** The name without its folders. */
    public String baseName() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** The name, with any folders inside an archive, up to its last dot. */
    public String stem() {
        return name.substring(
                0, name.length() - (extension().isEmpty() ? 0 : extension().length() + 1));
    }

    /** The extension, which is what follows the name's last dot, in lower case. */
    public String extension() {
        int dot = baseName().lastIndexOf('.');
        return dot <= 0 ? "" : baseName().substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** The first bytes, one character each. */
    public String head(int length) {
        return new String(bytes, 0, Math.min(length, bytes.length), StandardCharsets.ISO_8859_1);
    }

    public boolean startsWith(int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }

    /** A fault in the file as a whole. */
    public Fault fault(String detail) {
        return new Fault(Fault.Code.INVALID_FILE, detail).inFile(name, 0);
    }

    /** Reads a stream to its end, claiming memory as it goes. */
    public static SourceFile read(String name, InputStream stream, Execution execution) throws IOException {
        var content = new ChunkedBytes(execution);
        stream.transferTo(content);
        return new SourceFile(name, content.takeBytes());
    }
}
