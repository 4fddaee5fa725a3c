package io.graphkin.operation.request;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * One part of a multipart form.
 *
 * @param fileName null for a part that is not a file
 */
public record FormPart(String name, @Nullable String fileName, byte[] content) {
    public String text() {
        return new String(content, StandardCharsets.UTF_8);
    }
}
