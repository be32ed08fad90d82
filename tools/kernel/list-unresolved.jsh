// JShell accepts a declaration that uses an undefined name, and complains only if it is called.
{
    var shell = ((org.dflib.jjava.kernel.JavaKernel) org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel()).getJShell();
    for (var snippet : shell.snippets().toList()) {
        if (snippet instanceof jdk.jshell.DeclarationSnippet declaration
                && shell.status(snippet).name().startsWith("RECOVERABLE")) {
            var missing = shell.unresolvedDependencies(declaration).toList();
            System.out.println(declaration.name()
                    + (missing.isEmpty() ? " no longer compiles" : " needs an undefined " + String.join(", ", missing))
                    + "\t" + snippet.source().strip().lines().findFirst().orElse(""));
        }
    }
}
