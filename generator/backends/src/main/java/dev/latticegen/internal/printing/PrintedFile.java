package dev.latticegen.internal.printing;

/**
 * A generated file.
 *
 * @param className fully qualified; for C or Python, what its functions or its module are called
 * @param path relative to a source root
 */
public record PrintedFile(String className, String path, String text) {}
