package dev.trunkline.app.cli;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.export.ExportForm;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** The file or folder that {@code --out} names. A file is replaced whole or not at all. */
final class DesignFiles {
    private static final String EXTENSION = ".json";

    private final Path out;

    DesignFiles(Path out) {
        this.out = out;
    }

    void checkWritable(List<PlanFile> plans, List<Path> otherInputs) {
        if (plans.size() > 1 && !Files.isDirectory(out)) {
            throw refusal(out, "with several FILEs it must be an existing folder");
        }
        for (PlanFile plan : plans) {
            Path file = fileFor(plan.plan());
            if (!isDevice(file)) {
                checkForm(file);
                checkNotInput(file, Stream.concat(plans.stream().map(PlanFile::file), otherInputs.stream()));
                checkAccess(file);
            }
        }
    }

    /** Writes the design, and returns where. */
    Path write(VerifiedDesign design) {
        Path file = fileFor(design.plan());
        try {
            if (isDevice(file)) {
                writeTo(file, design);
            } else {
                replace(resolved(file), design);
            }
            return file;
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.FAILURE, "cannot write " + file + ": " + e.getMessage());
        }
    }

    private Path fileFor(String plan) {
        return Files.isDirectory(out) ? out.resolve(plan.replaceAll("[/\\\\]", "_") + EXTENSION) : out;
    }

    private static void checkForm(Path file) {
        if (ExportForm.ofFile(file.toString()).isEmpty() || Files.isDirectory(file)) {
            throw refusal(file, "name a file that ends in .json, .geojson, .csv or .svg, or an existing folder");
        }
    }

    private static void checkNotInput(Path file, Stream<Path> inputs) {
        if (!Files.exists(file)) {
            return;
        }
        Path target = resolved(file);
        if (inputs.anyMatch(input -> resolved(input).equals(target))) {
            throw refusal(file, "it would overwrite an input file");
        }
    }

    private static void checkAccess(Path file) {
        Path draft = draftFor(resolved(file));
        if (!Files.isDirectory(draft.resolveSibling("."))) {
            throw refusal(file, "its folder does not exist");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw refusal(file, "it is read-only");
        }
        try {
            Files.delete(Files.createFile(draft));
        } catch (IOException e) {
            throw refusal(file, "no file can be created in its folder");
        }
    }

    private void replace(Path file, VerifiedDesign design) throws IOException {
        Path draft = draftFor(file);
        // Ctrl-C skips the finally block.
        draft.toFile().deleteOnExit();
        try {
            writeTo(draft, design);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void writeTo(Path file, VerifiedDesign design) throws IOException {
        try (Writer writer = Files.newBufferedWriter(file)) {
            ExportForm.ofFile(fileFor(design.plan()).toString())
                    .orElse(ExportForm.JSON)
                    .write(design, writer);
        }
    }

    private static Path draftFor(Path file) {
        return file.resolveSibling(".trunkline-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
    }

    /** Follows symbolic links, so that the link stays and its target is replaced. */
    private static Path resolved(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException notThereYet) {
            return file.toAbsolutePath();
        }
    }

    /** A pipe or a device is written to, never replaced. */
    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private static BadInputException refusal(Path file, String cause) {
        return new BadInputException("--out " + file + ": " + cause);
    }
}
