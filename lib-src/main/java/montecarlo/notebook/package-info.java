/** What a notebook shows: charts, tables and checks, and the bridge to the kernel that displays them. */
package montecarlo.notebook;
