// Shift-Tab shows the Javadoc of the sources that JShell knows, and it has no public way to be told of more.
try {
    var kernel = (org.dflib.jjava.kernel.JavaKernel) org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel();
    var analysis = kernel.getJShell().sourceCodeAnalysis();
    var sources = analysis.getClass().getDeclaredMethod("findSources");
    sources.setAccessible(true);
    ((java.util.List) sources.invoke(analysis)).add(java.nio.file.Path.of(System.getenv("WORKBOOK_SOURCES")));
} catch (ReflectiveOperationException | RuntimeException e) {
    System.err.println("On this JDK, Shift-Tab shows the library's signatures without their Javadoc: " + e);
}
