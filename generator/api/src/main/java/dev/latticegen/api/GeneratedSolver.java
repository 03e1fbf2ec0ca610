package dev.latticegen.api;

import dev.latticegen.internal.check.Specimen;
import dev.latticegen.internal.java.JavaNames;
import dev.latticegen.internal.java.TestEmitter;
import dev.latticegen.internal.pipeline.OutputFiles;
import dev.latticegen.internal.printing.PrintedFile;
import dev.latticegen.internal.verify.Verified;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The sources of a solver that has passed the brute-force check. */
public final class GeneratedSolver {
    private final List<SourceFile> sources;
    private final List<Diagnostic> warnings;
    private final Optional<JavaNames> names;
    private final List<Specimen> specimens;
    private final Map<String, Double> residuals;

    GeneratedSolver(Verified<?> verified, List<PrintedFile> printed, Optional<JavaNames> names) {
        sources = SourceFile.of(printed);
        warnings = Diagnostic.of(verified.warnings());
        this.names = names;
        specimens = verified.verification().specimens();
        residuals = verified.verification().residuals().byCheck();
    }

    /** {@return for Java the parameter record, then the other classes; for C the header, then the source} */
    public List<SourceFile> sources() {
        return sources;
    }

    /** {@return a JUnit 5 test that repeats the check on the compiled classes, and the sources that it needs; none for C or Python} */
    public List<SourceFile> tests() {
        return names.map(each -> SourceFile.of(TestEmitter.emit(each, specimens)))
                .orElse(List.of());
    }

    /** {@return what the classes will refuse to compute, and any check that failed or could not be made} */
    public List<Diagnostic> warnings() {
        return warnings;
    }

    /** {@return at how many designs the solver was checked} */
    public int checkedDesigns() {
        return specimens.size();
    }

    /** {@return the largest relative error that each check saw} The names are for people, and may change. */
    public Map<String, Double> residuals() {
        return residuals;
    }

    /**
     * Writes the {@link #sources}: all of them, or none.
     *
     * @param root a source root, under which the package's folders are made
     * @return the files
     * @throws LatticeException if they cannot be written
     */
    public List<Path> writeTo(Path root) {
        return LatticeException.from(() -> {
            OutputFiles output = new OutputFiles();
            List<Path> paths = sources.stream()
                    .map(source -> output.add(root, source.path(), source.text()))
                    .toList();
            output.write();
            return paths;
        });
    }
}
