package io.graphkin.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The public data sets, which are not part of the project. Tests that need one are skipped without it. */
public final class SharedData {
    private static final Path FOLDER = Path.of(System.getProperty("graphkin.test.data", "../shared/data"));

    private SharedData() {}

    public static byte[] read(String name) {
        Path file = FOLDER.resolve(name);
        if (!Files.exists(file)) {
            System.out.println("Skipped: " + file + " is absent. Name the data folder with -Dgraphkin.test.data.");
        }
        assumeTrue(Files.exists(file), file + " is absent");
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
