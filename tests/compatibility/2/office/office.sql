BEGIN TRANSACTION;
CREATE TABLE history (
         id INTEGER PRIMARY KEY AUTOINCREMENT, term TEXT REFERENCES terms (id) ON DELETE CASCADE,
         time INTEGER NOT NULL DEFAULT (unixepoch()), user TEXT NOT NULL, kind TEXT NOT NULL,
         what TEXT NOT NULL, details TEXT NOT NULL, serial INTEGER, UNIQUE (term, serial));
INSERT INTO "history" VALUES(1,NULL,1797876007,'root (shell)','change','import a term','Kept',NULL);
INSERT INTO "history" VALUES(2,'kept',1797876007,'scheduler','change','share the draft','',NULL);
INSERT INTO "history" VALUES(3,'kept',1797876007,'scheduler','change','send request #1','CHEM 1 not in 2027-05-10 09:00',NULL);
INSERT INTO "history" VALUES(4,'kept',1797876007,'scheduler','change','decline request #1','CHEM 1 not in 2027-05-10 09:00
It clashes',NULL);
INSERT INTO "history" VALUES(5,'kept',1797876007,'scheduler','access','look up a student','1',NULL);
CREATE TABLE requests (
         id INTEGER PRIMARY KEY AUTOINCREMENT, term TEXT NOT NULL REFERENCES terms (id) ON DELETE CASCADE,
         time INTEGER NOT NULL DEFAULT (unixepoch()), user TEXT NOT NULL, department TEXT NOT NULL,
         exam TEXT NOT NULL, type TEXT NOT NULL, slots TEXT NOT NULL, reason TEXT NOT NULL,
         closed TEXT, decider TEXT NOT NULL DEFAULT '', answer TEXT NOT NULL DEFAULT '');
INSERT INTO "requests" VALUES(1,'kept',1797876007,'scheduler','the office','CHEM 1','not_in','["2027-05-10 09:00"]
','A field trip','declined','scheduler','It clashes');
CREATE TABLE solves (
         id INTEGER PRIMARY KEY AUTOINCREMENT, term TEXT NOT NULL REFERENCES terms (id) ON DELETE CASCADE,
         user TEXT NOT NULL, action TEXT NOT NULL, request TEXT NOT NULL);
CREATE TABLE terms (
         made INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, name TEXT NOT NULL,
         sharing TEXT NOT NULL DEFAULT 'closed', ready INTEGER NOT NULL DEFAULT 0);
INSERT INTO "terms" VALUES(1,'kept','Kept','draft',1);
CREATE INDEX history_by_term ON history (term, id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('history',5);
INSERT INTO "sqlite_sequence" VALUES('requests',1);
COMMIT;
PRAGMA user_version = 1;
