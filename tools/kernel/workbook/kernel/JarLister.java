package workbook.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/**
 * Lists the classes of the kernel's own jars for javac, from their tables of contents. javac would mount and walk each
 * jar as a file system, which takes a fifth of a kernel's start. If a cell changes the class path, or the user
 * has given javac options, javac does it all itself.
 */
final class JarLister implements InvocationHandler {
    private static final URI NOWHERE = URI.create("listed:/class");

    private final StandardJavaFileManager standard;
    private Map<String, List<JavaFileObject>> byPackage;
    private boolean retired;

    private JarLister(StandardJavaFileManager standard) {
        this.standard = standard;
    }

    static StandardJavaFileManager around(StandardJavaFileManager standard) {
        if (!Main.setting("JJAVA_COMPILER_OPTS").isEmpty()) {
            return standard;
        }
        return (StandardJavaFileManager) Proxy.newProxyInstance(
                JarLister.class.getClassLoader(),
                new Class<?>[] {StandardJavaFileManager.class},
                new JarLister(standard));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        String name = method.getName();
        if (name.equals("inferBinaryName") && arguments[1] instanceof Listed listed) {
            return listed.getName()
                    .substring(0, listed.getName().length() - ".class".length())
                    .replace('/', '.');
        }
        if (name.equals("handleOption") && arguments[0].equals("-classpath")) {
            retired = byPackage != null;
        }
        if (name.equals("list")
                && arguments[0] == StandardLocation.CLASS_PATH
                && arguments[3].equals(false)
                && isReady()) {
            return byPackage.getOrDefault(arguments[1].toString().replace('.', '/'), List.of());
        }
        // Before each compilation javac would search every jar for plug-ins.
        if (name.equals("getClassLoader") && !retired) {
            return ClassLoader.getPlatformClassLoader();
        }
        try {
            return method.invoke(standard, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private boolean isReady() {
        if (byPackage == null) {
            byPackage = new HashMap<>();
            try {
                for (Path path : standard.getLocationAsPaths(StandardLocation.CLASS_PATH)) {
                    read(new JarFile(path.toFile(), false, JarFile.OPEN_READ, Runtime.version()));
                }
            } catch (IOException notAllJars) {
                retired = true;
            }
        }
        return !retired;
    }

    private void read(JarFile jar) {
        for (var entries = jar.entries(); entries.hasMoreElements(); ) {
            String name = entries.nextElement().getName();
            if (name.endsWith(".class") && !name.endsWith("module-info.class")) {
                String folder = name.substring(0, Math.max(name.lastIndexOf('/'), 0));
                byPackage.computeIfAbsent(folder, unused -> new ArrayList<>()).add(new Listed(jar, name));
            }
        }
    }

    private static final class Listed extends SimpleJavaFileObject {
        private final JarFile jar;
        private final String name;

        Listed(JarFile jar, String name) {
            super(NOWHERE, Kind.CLASS);
            this.jar = jar;
            this.name = name;
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            return jar.getInputStream(jar.getJarEntry(name));
        }
    }
}
