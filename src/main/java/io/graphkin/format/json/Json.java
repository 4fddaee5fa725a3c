package io.graphkin.format.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.graphkin.math.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The one JSON configuration. */
public final class Json {
    private static final int MAX_DEPTH = 32;

    /** NaN and Infinity are parsed, as Python writes them, so that the error can name the entry. */
    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
                    .disable(
                            StreamWriteFeature.AUTO_CLOSE_TARGET,
                            StreamWriteFeature.AUTO_CLOSE_CONTENT,
                            StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
                    .build())
            .changeDefaultPropertyInclusion(inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
            // A fault that a stream raises while it is written to must reach the caller as it is.
            .disable(SerializationFeature.WRAP_EXCEPTIONS)
            .addModule(new SimpleModule().addSerializer(Matrix.class, new RowsSerializer()))
            .build();

    private Json() {}

    /** The text of an item's metadata, without its empty texts; null if nothing is left. */
    public static @Nullable String metadata(Map<String, ?> fields) {
        Map<String, Object> kept = new LinkedHashMap<>(fields);
        kept.values().removeIf(""::equals);
        return kept.isEmpty() ? null : MAPPER.writeValueAsString(kept);
    }

    /** Writes a matrix as a list of rows. */
    private static final class RowsSerializer extends ValueSerializer<Matrix> {
        @Override
        public void serialize(Matrix matrix, JsonGenerator generator, SerializationContext context) {
            generator.writeStartArray();
            for (int row = 0; row < matrix.rows(); row++) {
                generator.writeArray(matrix.values(), row * matrix.columns(), matrix.columns());
            }
            generator.writeEndArray();
        }
    }
}
