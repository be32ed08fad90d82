package workbook.kernel;

import java.lang.reflect.Field;
import java.security.GeneralSecurityException;
import java.util.concurrent.CompletableFuture;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.MessageType;

/** A connection that can be opened while the kernel is still starting, and that does not doze between cells. */
final class PromptConnection extends JupyterConnection {
    /** JJava sleeps for 50 ms after every poll, and has no setting for it. Many cells take less to run. */
    private static final long SLEEP_MILLISECONDS = 10;

    private final CompletableFuture<Void> served = new CompletableFuture<>();

    PromptConnection(KernelConnectionProperties properties) throws GeneralSecurityException {
        super(properties);
        try {
            Field sleep = ShellChannel.class.getDeclaredField("sleep");
            sleep.setAccessible(true);
            sleep.setLong(shell, SLEEP_MILLISECONDS);
        } catch (ReflectiveOperationException onlySlower) {
            System.err.println("JJava's pause between cells is unchanged: " + onlySlower);
        }
    }

    /** Requests wait until this is called. */
    void serveWith(WorkbookKernel kernel) {
        kernel.becomeHandlerForConnection(this);
        served.complete(null);
    }

    @Override
    public <T> ShellHandler<T> getHandler(MessageType<T> type) {
        served.join();
        return super.getHandler(type);
    }
}
