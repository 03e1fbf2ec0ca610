package dev.latticegen.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Standard output, which ends the run quietly once its reader has gone, as a command before {@code head} should. */
final class StandardOutput extends FileOutputStream {
    /** What a shell reports for a command that SIGPIPE ended. */
    private static final int BROKEN_PIPE = 141;

    /** Not System.out, which would hide a failed write. */
    StandardOutput() {
        super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            super.write(bytes, offset, length);
        } catch (IOException e) {
            String reason = String.valueOf(e.getMessage());
            if (reason.contains("pipe") || reason.equals(brokenPipe())) {
                Runtime.getRuntime().halt(BROKEN_PIPE);
            }
            throw e;
        }
    }

    /** Java tells the cause only in the system's own words and language, so a pipe is broken to learn them. */
    private static String brokenPipe() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            sink.write(ByteBuffer.allocate(1));
            return "";
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
