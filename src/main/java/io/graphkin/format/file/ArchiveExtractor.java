package io.graphkin.format.file;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Unpacks zip and gzip files in memory, within limits. Entry names are only ever shown, never used as paths. */
public record ArchiveExtractor(long maxBytes, int maxEntries) {
    public static boolean isZip(SourceFile source) {
        return source.startsWith('P', 'K', 3, 4) || source.startsWith('P', 'K', 5, 6);
    }

    /** The content of a gzip file, under the name without its extension; any other file as it is. */
    public SourceFile gunzipped(SourceFile source, Execution execution) {
        if (!source.startsWith(0x1F, 0x8B)) {
            return source;
        }
        try (var content = new LimitedStream(
                new GZIPInputStream(new ByteArrayInputStream(source.bytes())),
                maxBytes,
                "Unpacked, " + Fault.quote(source.name()))) {
            return SourceFile.read(source.extension().equals("gz") ? source.stem() : source.name(), content, execution);
        } catch (IOException e) {
            throw source.fault("The gzip file is damaged or cut short (" + e.getMessage() + ").");
        }
    }

    /** The files in an archive, without folders and the hidden files that file managers add. */
    public List<SourceFile> unzip(SourceFile archive, Execution execution) {
        List<SourceFile> files = new ArrayList<>();
        // Latin-1 accepts any bytes; names that are flagged as UTF-8 are still read as that.
        try (var zip = new ZipInputStream(new ByteArrayInputStream(archive.bytes()), StandardCharsets.ISO_8859_1)) {
            var unpacked = new LimitedStream(zip, maxBytes, "Unpacked, " + Fault.quote(archive.name()));
            int entries = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (++entries > maxEntries) {
                    throw new Fault(Fault.Code.TOO_LARGE, "An archive may hold at most " + maxEntries + " entries.")
                            .inFile(archive.name(), 0);
                }
                SourceFile file = SourceFile.read(entry.getName(), unpacked, execution);
                if (!entry.isDirectory()
                        && !file.baseName().startsWith(".")
                        && !file.name().startsWith("__MACOSX/")) {
                    files.add(file);
                }
            }
            requireComplete(archive, entries);
        } catch (IOException | IllegalArgumentException e) {
            throw archive.fault("The zip archive is damaged, cut short or encrypted (" + e.getMessage() + ").");
        }
        files.sort(Comparator.comparing(SourceFile::name));
        return files;
    }

    /** A streaming reader stops quietly at a cut or a damaged header, so check its count against the closing record. */
    private static void requireComplete(SourceFile archive, int entries) throws ZipException {
        ByteBuffer bytes = ByteBuffer.wrap(archive.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int start = bytes.limit() - 22; start >= Math.max(0, bytes.limit() - 22 - 0xFFFF); start--) {
            if (bytes.getInt(start) == 0x06054b50) {
                int listed = Short.toUnsignedInt(bytes.getShort(start + 10));
                if (listed == entries || listed == 0xFFFF) {
                    return;
                }
            }
        }
        throw new ZipException("its directory is missing or lists other entries");
    }
}
