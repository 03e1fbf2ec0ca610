package dev.latticegen.internal.cli;

import dev.latticegen.api.GeneratedSolver;
import dev.latticegen.api.JavaOptions;
import dev.latticegen.api.Language;
import dev.latticegen.api.Lattice;
import dev.latticegen.api.SourceFile;
import dev.latticegen.internal.check.Residuals;
import dev.latticegen.internal.java.JavaNames;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.pipeline.ClassClaims;
import dev.latticegen.internal.pipeline.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        header = "Derive, verify and write a lattice's solver, in Java, C or Python.",
        description =
                "Nothing is written unless every file is valid, and its printed code passes the brute-force check. Prints the paths it wrote.",
        footer = "%nExample:%n  latticegen generate samples/hexagonal.lattice --out build/solver")
final class GenerateCommand extends Subcommand {
    enum Tongue {
        JAVA,
        C,
        PYTHON
    }

    @Option(
            names = "--language",
            paramLabel = "java|c|python",
            description = "Java classes (the default), a C99 source and header, or a NumPy module.")
    Tongue language = Tongue.JAVA;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The .lattice files.")
    List<Path> files;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The source root to write under (default: the current folder).")
    Path sourceRoot = Path.of("");

    @Option(names = "--package", paramLabel = "P", description = "The classes' package (default: none).")
    String packageName = "";

    @Option(
            names = "--tests",
            paramLabel = "DIR",
            description = "Also write, under this source root, JUnit 5 tests that repeat the check.")
    @Nullable
    Path testRoot;

    @Option(
            names = "--vector-api",
            description =
                    "Also write a class with faster many-design methods, which needs --add-modules jdk.incubator.vector.")
    boolean vectorApi;

    @Option(
            names = "--no-derivatives",
            description = "Leave out the gradient and derivative methods, which are most of the code.")
    boolean noDerivatives;

    private static String largest(GeneratedSolver solver, double tolerance) {
        return Decimals.rounded(
                solver.residuals().entrySet().stream()
                        .filter(check -> Residuals.tolerance(check.getKey()) == tolerance)
                        .mapToDouble(Map.Entry::getValue)
                        .max()
                        .orElse(0),
                2);
    }

    @Override
    public Integer call() {
        if (!JavaNames.isPackage(packageName)) {
            throw misuse("'" + packageName + "' cannot be the name of a Java package");
        } else if (language != Tongue.JAVA && (!packageName.isEmpty() || testRoot != null || vectorApi)) {
            throw misuse("--package, --tests and --vector-api are for Java");
        }
        Path folder = sourceRoot.resolve(packageName.replace('.', '/'));
        JavaOptions options = JavaOptions.defaults()
                .withPackage(packageName)
                .withDerivatives(!noDerivatives)
                .withVectorApi(vectorApi)
                .withNeighbours(name -> Files.exists(folder.resolve(name + ".java")));
        ClassClaims claims = new ClassClaims();
        OutputFiles output = new OutputFiles();
        Set<Path> written = new LinkedHashSet<>();
        List<String> reports = new ArrayList<>();
        int status = forEach(files, file -> {
            Lattice lattice = read(file);
            GeneratedSolver solver = language == Tongue.JAVA
                    ? lattice.generate(options)
                    : lattice.generate(Language.valueOf(language.name()), !noDerivatives);
            claims.claim(
                    inside(lattice).file(),
                    solver.sources().stream()
                            .map(SourceFile::className)
                            .distinct()
                            .toList());
            solver.warnings().forEach(this::tell);
            solver.sources().forEach(source -> written.add(output.add(sourceRoot, source.path(), source.text())));
            Optional.ofNullable(testRoot)
                    .ifPresent(root ->
                            solver.tests().forEach(test -> written.add(output.add(root, test.path(), test.text()))));
            reports.add(lattice.name() + ": verified at " + count(solver.checkedDesigns(), "design")
                    + "; largest residual " + largest(solver, Residuals.TOLERANCE) + ", and "
                    + largest(solver, Residuals.OWN_TOLERANCE) + " of a mode's own size");
        });
        if (status == 0) {
            output.write();
            reports.forEach(this::tell);
            written.forEach(out()::println);
        }
        return status;
    }
}
