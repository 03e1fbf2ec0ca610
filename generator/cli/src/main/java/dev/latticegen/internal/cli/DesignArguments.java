package dev.latticegen.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a lattice and change its parameters. */
final class DesignArguments {
    static final String SET = "Fix a parameter. The value may be an expression, such as 'sqrt(3)/2' or '-20 deg'.";

    @Parameters(index = "0", paramLabel = "FILE", description = "A .lattice file.")
    Path file;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = SET)
    List<String> settings = new ArrayList<>();
}
