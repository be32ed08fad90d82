%classpath ../build/lib/*.jar

import java.nio.file.Path;
import java.util.*;
import java.util.function.*;
import java.util.random.RandomGenerator;
import java.util.stream.*;
import tech.tablesaw.api.*;
import montecarlo.numerics.*;
import montecarlo.sampling.*;
import montecarlo.finance.*;
import montecarlo.estimation.*;
import montecarlo.data.*;
import montecarlo.notebook.*;
import static montecarlo.notebook.Book.*;
Notebook.install();
