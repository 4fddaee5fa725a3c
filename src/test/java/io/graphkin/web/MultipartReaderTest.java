package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.operation.request.FormPart;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

class MultipartReaderTest {
    private static final String TYPE = "multipart/form-data; charset=utf-8; Boundary=\"x-x\"";

    /** Hands over a few bytes at a time, so that delimiters straddle reads. */
    private static List<FormPart> read(byte[] body, Random random) throws IOException {
        var stream = new ByteArrayInputStream(body) {
            @Override
            public synchronized int read(byte[] buffer, int from, int length) {
                return super.read(buffer, from, Math.min(length, 1 + random.nextInt(30)));
            }
        };
        return MultipartReader.read(stream, TYPE, Execution.UNBOUNDED);
    }

    /** Full of pieces of the delimiter, but never all of it. */
    private static String content(Random random) {
        List<String> pieces = List.of("\r\n", "\r\n--x-!", "--x-!", "\r", "é");
        return random.ints(random.nextInt(40), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    }

    private static byte[] form(String text, String file) {
        return Packing.utf8("preamble\r\n--x-x \r\ncontent-disposition: form-data; name=method\r\n\r\n" + text
                + "\r\n--x-x\r\nContent-Type: text/csv\r\nContent-Disposition: form-data; name=\"a\"; filename=\"ü; \\\"1\\\".csv\"\r\n\r\n"
                + file + "\r\n--x-x--\r\nepilogue");
    }

    @Seeded
    void partsComeBackAsTheyWereWritten(long seed) throws IOException {
        Random random = Samples.random(seed);
        String text = content(random);
        String file = content(random);

        List<FormPart> parts = read(form(text, file), random);

        assertThat(parts).extracting(FormPart::name).containsExactly("method", "a");
        assertThat(parts).extracting(FormPart::fileName).containsExactly(null, "ü; \"1\".csv");
        assertThat(parts).extracting(FormPart::text).containsExactly(text, file);
    }

    @Seeded
    void aCutBodyIsRefusedAndADamagedOneGivesPartsOrAFault(long seed) throws IOException {
        Random random = Samples.random(seed);
        byte[] whole = form(content(random), content(random));

        assertThrows(
                Fault.class,
                () -> read(Arrays.copyOf(whole, random.nextInt(whole.length - "\r\nepilogue".length())), random));
        try {
            assertThat(read(Samples.mutated(whole, random), random)).allMatch(part -> part.name() != null);
        } catch (Fault fault) {
            assertEquals(Fault.Code.UNREADABLE, fault.code());
        }
    }
}
