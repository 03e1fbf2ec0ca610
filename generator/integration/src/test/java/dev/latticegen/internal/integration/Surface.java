package dev.latticegen.internal.integration;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Lists what a build offers its users, a line for each thing, in the form of the released surface.txt. */
final class Surface {
    /** One of each kind of generated API: planar, with a mechanism, and spatial. */
    static final List<String> SAMPLES = List.of("hexagonal", "kagome", "kelvin");

    private Surface() {}

    static Stream<String> commands(CommandLine command) {
        return command.getSubcommands().values().stream()
                .flatMap(each -> each.getCommandSpec().args().stream().flatMap(argument -> {
                    // A command line that an earlier release took must still be taken, so a looser form also counts as
                    // the stricter.
                    Stream<String> forms = Stream.of(
                                    "" + argument.arity(), argument.arity().contains(1) ? "1" : "" + argument.arity())
                            .flatMap(arity -> Stream.of(" required", argument.required() ? " required" : "")
                                    .map(needed -> " arity " + arity + needed
                                            + (argument.splitRegex().isEmpty() ? "" : " split")))
                            .distinct();
                    Stream<String> names = argument instanceof CommandLine.Model.OptionSpec option
                            ? Stream.of(option.names())
                            : Stream.of(argument.paramLabel());
                    Stream<String> values = argument.type().isEnum()
                            ? Stream.of(argument.type().getEnumConstants()).map(value -> " takes " + value)
                            : Stream.of();
                    List<String> facts = Stream.concat(forms, values).toList();
                    return names.flatMap(
                            name -> facts.stream().map(fact -> "command " + each.getCommandName() + " " + name + fact));
                }));
    }

    /** From the plugin's descriptor: each option with its type, default and property. */
    static Stream<String> plugin(String descriptor) {
        String configuration = descriptor.substring(descriptor.indexOf("<configuration>"));
        return Stream.concat(
                        Pattern.compile(
                                        "<name>(\\w+)</name>\\s*<type>([\\w.]+)</type>(?=\\s*<required>false</required>\\s*<editable>true)")
                                .matcher(descriptor)
                                .results(),
                        Pattern.compile("<(\\w+) implementation=\"[\\w.]+\" (default-value[^\\n]*)")
                                .matcher(configuration)
                                .results())
                .map(found -> "plugin " + found.group(1) + " " + found.group(2).strip());
    }

    static Stream<String> members(Class<?> type) {
        Stream<String> constants = Stream.of(type.getFields()).map(field -> {
            try {
                return field.toGenericString() + " = " + field.get(null);
            } catch (IllegalAccessException e) {
                throw new AssertionError(e);
            }
        });
        return Stream.of(
                        Stream.of(type.toGenericString()),
                        constants,
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getMethods())
                                .filter(method -> method.getDeclaringClass().equals(type))
                                .map(method -> method.toGenericString()
                                        + (method.getDefaultValue() == null
                                                ? ""
                                                : " default '" + method.getDefaultValue() + "'")),
                        Stream.of(type.getClasses()).flatMap(Surface::members))
                .flatMap(lines -> lines);
    }
}
