package dev.latticegen.internal.cli;

import dev.latticegen.internal.pipeline.OutputFiles;
import dev.latticegen.internal.source.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/** A long table or mesh that is written as it is made. If the run stops early, what is left cannot pass for the whole. */
abstract class StreamedOutput implements Closeable {
    private final Thread onInterrupt = new Thread(this::abandonOnce);
    private boolean ended;

    private StreamedOutput() {}

    abstract void append(byte[] bytes) throws IOException;

    abstract void finish() throws IOException;

    abstract void abandon();

    abstract String name();

    /** It is written under another name, and takes its own at the end. */
    static StreamedOutput to(Path file) {
        try {
            Path draft = OutputFiles.draftOf(file);
            OutputStream stream = Files.newOutputStream(draft);
            return watched(new StreamedOutput() {
                @Override
                void append(byte[] bytes) throws IOException {
                    stream.write(bytes);
                }

                @Override
                void finish() throws IOException {
                    stream.close();
                    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                }

                @Override
                void abandon() {
                    try {
                        stream.close();
                        Files.delete(draft);
                    } catch (IOException e) {
                        // Its name still says that it is partial.
                        draft.toFile().deleteOnExit();
                    }
                }

                @Override
                String name() {
                    return file.toString();
                }
            });
        } catch (IOException e) {
            throw InputException.in(file.toString(), "the file cannot be written: " + InputException.reason(e));
        }
    }

    /** A stream cannot be taken back, so it gets a last line that says so. */
    static StreamedOutput to(PrintWriter out) {
        return watched(new StreamedOutput() {
            @Override
            void append(byte[] bytes) throws IOException {
                out.print(new String(bytes, StandardCharsets.UTF_8));
                if (out.checkError()) {
                    throw new IOException("it is closed or full");
                }
            }

            @Override
            void finish() {}

            @Override
            void abandon() {
                out.println("INCOMPLETE: the output stops here");
                out.flush();
            }

            @Override
            String name() {
                return "standard output";
            }
        });
    }

    private static StreamedOutput watched(StreamedOutput output) {
        Runtime.getRuntime().addShutdownHook(output.onInterrupt);
        return output;
    }

    final void write(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** For standard output, the bytes must be ASCII. */
    final OutputStream asStream() {
        return new OutputStream() {
            @Override
            public void write(int one) {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int count) {
                StreamedOutput.this.write(Arrays.copyOfRange(bytes, from, from + count));
            }
        };
    }

    private synchronized void write(byte[] bytes) {
        try {
            if (!ended) {
                append(bytes);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    final synchronized void complete() {
        try {
            if (!ended) {
                finish();
                ended = true;
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private InputException failure(IOException e) {
        return InputException.in(name(), "it cannot be written: " + InputException.reason(e));
    }

    private synchronized void abandonOnce() {
        if (!ended) {
            ended = true;
            abandon();
        }
    }

    @Override
    public final void close() {
        abandonOnce();
    }
}
