BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL);
INSERT INTO "alembic_version" VALUES('e43177bfe90b');
CREATE TABLE assignment (
	id VARCHAR(32) NOT NULL,
	name VARCHAR(128) NOT NULL,
	duedate DATETIME,
	course_id VARCHAR(128) NOT NULL,
	PRIMARY KEY (id),
	UNIQUE (name),
	FOREIGN KEY(course_id) REFERENCES course (id)
);
INSERT INTO "assignment" VALUES('444dee07389842968be2b79dfc7ffa3a','exercise-template',NULL,'monte-carlo');
CREATE TABLE base_cell (
	id VARCHAR(32) NOT NULL,
	name VARCHAR(128) NOT NULL,
	notebook_id VARCHAR(32) NOT NULL,
	type VARCHAR(50),
	PRIMARY KEY (id),
	UNIQUE (name, notebook_id, type),
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "base_cell" VALUES('4c7b5db640514657b68d49d021663008','discount-check','4c16d554700645b5bb28a9d83d5ab7a8','GradeCell');
INSERT INTO "base_cell" VALUES('908e4c870b7945f6a12d5de08885a1a3','digital-check','4c16d554700645b5bb28a9d83d5ab7a8','GradeCell');
INSERT INTO "base_cell" VALUES('11c7b37f3cf34e70832867a3603cb395','variance-bound','4c16d554700645b5bb28a9d83d5ab7a8','GradeCell');
INSERT INTO "base_cell" VALUES('9190961486d8496cb42fc2c5a1829809','discount','4c16d554700645b5bb28a9d83d5ab7a8','SolutionCell');
INSERT INTO "base_cell" VALUES('dfc9ab6a5f494035a620838f67c17af4','digital','4c16d554700645b5bb28a9d83d5ab7a8','SolutionCell');
INSERT INTO "base_cell" VALUES('50a75958883443229c36ff56fc4a32d4','variance-bound','4c16d554700645b5bb28a9d83d5ab7a8','SolutionCell');
CREATE TABLE comment (
	id VARCHAR(32) NOT NULL,
	notebook_id VARCHAR(32),
	cell_id VARCHAR(32),
	auto_comment TEXT,
	manual_comment TEXT,
	PRIMARY KEY (id),
	UNIQUE (cell_id, notebook_id),
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id),
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
INSERT INTO "comment" VALUES('b3cdcd1f793a44a0aa400e0ad6b0eda1','a39a573ba5374f76a58e8627ce23988f','9190961486d8496cb42fc2c5a1829809',NULL,NULL);
INSERT INTO "comment" VALUES('e9fe0ac2e2fe40eb882dd9b5eac31e85','a39a573ba5374f76a58e8627ce23988f','dfc9ab6a5f494035a620838f67c17af4',NULL,NULL);
INSERT INTO "comment" VALUES('63add069e549441d97a44774e1b825f4','a39a573ba5374f76a58e8627ce23988f','50a75958883443229c36ff56fc4a32d4',NULL,NULL);
CREATE TABLE course (
	id VARCHAR(128) NOT NULL,
	PRIMARY KEY (id),
	UNIQUE (id)
);
INSERT INTO "course" VALUES('monte-carlo');
INSERT INTO "course" VALUES('default_course');
CREATE TABLE grade (
	id VARCHAR(32) NOT NULL,
	notebook_id VARCHAR(32),
	cell_id VARCHAR(32),
	auto_score FLOAT,
	manual_score FLOAT,
	extra_credit FLOAT,
	needs_manual_grade BOOLEAN NOT NULL,
	PRIMARY KEY (id),
	UNIQUE (cell_id, notebook_id),
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id),
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
INSERT INTO "grade" VALUES('0d87fa29f2914a17b3ad9d208a7fcdf8','a39a573ba5374f76a58e8627ce23988f','4c7b5db640514657b68d49d021663008',NULL,NULL,NULL,1);
INSERT INTO "grade" VALUES('8adda2ddbc1144a5acc2cb2c75fcca26','a39a573ba5374f76a58e8627ce23988f','908e4c870b7945f6a12d5de08885a1a3',NULL,NULL,NULL,1);
INSERT INTO "grade" VALUES('8f5929704a8a413ca42ce8143e09966c','a39a573ba5374f76a58e8627ce23988f','11c7b37f3cf34e70832867a3603cb395',NULL,1.5,NULL,1);
CREATE TABLE grade_cells (
	id VARCHAR(32) NOT NULL,
	max_score FLOAT NOT NULL,
	cell_type VARCHAR(8) NOT NULL,
	PRIMARY KEY (id),
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "grade_cells" VALUES('4c7b5db640514657b68d49d021663008',1.0,'code');
INSERT INTO "grade_cells" VALUES('908e4c870b7945f6a12d5de08885a1a3',3.0,'code');
INSERT INTO "grade_cells" VALUES('11c7b37f3cf34e70832867a3603cb395',2.0,'markdown');
CREATE TABLE notebook (
	id VARCHAR(32) NOT NULL,
	name VARCHAR(128) NOT NULL,
	assignment_id VARCHAR(32),
	kernelspec VARCHAR(1024),
	PRIMARY KEY (id),
	UNIQUE (name, assignment_id),
	FOREIGN KEY(assignment_id) REFERENCES assignment (id)
);
INSERT INTO "notebook" VALUES('4c16d554700645b5bb28a9d83d5ab7a8','exercise-template','444dee07389842968be2b79dfc7ffa3a','{"display_name": "Java", "language": "java", "name": "java"}');
CREATE TABLE solution_cells (
	id VARCHAR(32) NOT NULL,
	PRIMARY KEY (id),
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "solution_cells" VALUES('9190961486d8496cb42fc2c5a1829809');
INSERT INTO "solution_cells" VALUES('dfc9ab6a5f494035a620838f67c17af4');
INSERT INTO "solution_cells" VALUES('50a75958883443229c36ff56fc4a32d4');
CREATE TABLE source_cell (
	id VARCHAR(32) NOT NULL,
	name VARCHAR(128) NOT NULL,
	cell_type VARCHAR(8) NOT NULL,
	locked BOOLEAN NOT NULL,
	source TEXT,
	checksum VARCHAR(128),
	notebook_id VARCHAR(32),
	PRIMARY KEY (id),
	UNIQUE (name, notebook_id),
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "source_cell" VALUES('f989b78152e14c21b8e390799fb42564','discount','code',0,'double discount(double r, double T) {
    // YOUR CODE HERE
    throw new UnsupportedOperationException(
        "Not answered yet: replace this throw with your code and run its cell.");
}','136a7014d4ba100e6d49a399f641a3bf','4c16d554700645b5bb28a9d83d5ab7a8');
INSERT INTO "source_cell" VALUES('4fffb2cf77124087936d91056c9d1289','discount-check','code',1,'{
    Expect.close("discount(0.05, 2)", discount(0.05, 2), 0.904837418, 1e-9,
        Expect.ifNear(1 / (1.05 * 1.05), "the rate compounds continuously, not once a year."),
        Expect.ifHigh("is money later worth less than money now?"));
    Expect.close("discount(-0.01, 1)", discount(-0.01, 1), 1.010050167, 1e-9);
    // BEGIN HIDDEN TESTS
    Expect.close("discount(0.2, 0.5)", discount(0.2, 0.5), 0.904837418, 1e-9);
    Expect.close("discount(0.3, 0)", discount(0.3, 0), 1, 1e-9);
    // END HIDDEN TESTS
}','9c6f2f8f4ceec094b6c301b86471ff29','4c16d554700645b5bb28a9d83d5ab7a8');
INSERT INTO "source_cell" VALUES('b972e57edb874cbea9ba4af6c931ae09','exact-digital','code',1,'double exactDigital(double K, double sigma) {
    return Math.exp(-0.1) * Normal.cdf((Math.log(100 / K) + 0.1 - sigma * sigma / 2) / sigma);
}','adf41e91676e998916c04fcbe96572ae','4c16d554700645b5bb28a9d83d5ab7a8');
INSERT INTO "source_cell" VALUES('aeb57886268f43108927b5418c587dd4','digital','code',0,'Estimate digital(double K, double sigma, int n, RandomGenerator random) {
    // YOUR CODE HERE
    throw new UnsupportedOperationException(
        "Not answered yet: replace this throw with your code and run its cell.");
}','f974a6a7661dac2b0114fd0b4727f19e','4c16d554700645b5bb28a9d83d5ab7a8');
INSERT INTO "source_cell" VALUES('c3e941c301b84ddba759f3ee0f3dc43a','digital-check','code',1,'{
    var random = new SplittableRandom(1);
    var cases = new ArrayList<>(List.of(new double[] {100, 0.2}, new double[] {120, 0.5}));
    // BEGIN HIDDEN TESTS
    cases.add(new double[] {85, 0.35});
    // END HIDDEN TESTS
    for (double[] c : cases) {
        double K = c[0], sigma = c[1], exact = exactDigital(K, sigma);
        Expect.estimate("the price for K = " + K + " and σ = " + sigma,
            digital(K, sigma, 100_000, random), exact, 0.003,
            Expect.ifNear(exact * Math.exp(0.1), "is the payoff discounted?"),
            Expect.ifHigh("does the drift have its −σ²/2?"),
            Expect.ifNoisy("are all n samples used?"));
    }
}','10a26aaa491d453f21e71d684ddc6d5f','4c16d554700645b5bb28a9d83d5ab7a8');
INSERT INTO "source_cell" VALUES('c2bff544f2de446d94b8ebead4ea5661','variance-bound','markdown',0,'YOUR ANSWER HERE','a488aed9cb167644d5321763ddbb5c53','4c16d554700645b5bb28a9d83d5ab7a8');
CREATE TABLE student (
	id VARCHAR(128) NOT NULL,
	first_name VARCHAR(128),
	last_name VARCHAR(128),
	email VARCHAR(128),
	lms_user_id VARCHAR(128),
	PRIMARY KEY (id)
);
INSERT INTO "student" VALUES('a',NULL,NULL,NULL,NULL);
CREATE TABLE submitted_assignment (
	id VARCHAR(32) NOT NULL,
	assignment_id VARCHAR(32),
	student_id VARCHAR(128),
	timestamp DATETIME,
	extension DATETIME,
	PRIMARY KEY (id),
	UNIQUE (assignment_id, student_id),
	FOREIGN KEY(assignment_id) REFERENCES assignment (id),
	FOREIGN KEY(student_id) REFERENCES student (id)
);
INSERT INTO "submitted_assignment" VALUES('54cc414407d04bdfbd1c58183f5221c1','444dee07389842968be2b79dfc7ffa3a','a',NULL,NULL);
CREATE TABLE submitted_notebook (
	id VARCHAR(32) NOT NULL,
	assignment_id VARCHAR(32),
	notebook_id VARCHAR(32),
	flagged BOOLEAN,
	late_submission_penalty FLOAT,
	PRIMARY KEY (id),
	UNIQUE (notebook_id, assignment_id),
	FOREIGN KEY(assignment_id) REFERENCES submitted_assignment (id),
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "submitted_notebook" VALUES('a39a573ba5374f76a58e8627ce23988f','54cc414407d04bdfbd1c58183f5221c1','4c16d554700645b5bb28a9d83d5ab7a8',0,NULL);
CREATE TABLE task_cells (
	id VARCHAR(32) NOT NULL,
	max_score FLOAT NOT NULL,
	cell_type VARCHAR(8) NOT NULL,
	PRIMARY KEY (id),
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
COMMIT;
