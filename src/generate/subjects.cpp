#include "generate/subjects.hpp"

namespace finals {
namespace {

constexpr Subject kSubjects[] = {
    {"CHEM", "Chemistry", School::science, {"Organic Chemistry", "Physical Chemistry", "Spectroscopy"}},
    {"MATH", "Mathematics", School::science, {"Calculus", "Linear Algebra", "Number Theory"}},
    {"ECON", "Economics", School::society, {"Microeconomics", "Macroeconomics", "Econometrics"}},
    {"CS", "Computer Science", School::engineering, {"Algorithms", "Operating Systems", "Databases"}},
    {"BIO", "Biology", School::life, {"Genetics", "Cell Biology", "Evolution"}},
    {"PSYCH", "Psychology", School::society, {"Cognition", "Perception", "Social Psychology"}},
    {"PHYS", "Physics", School::science, {"Mechanics", "Electromagnetism", "Quantum Physics"}},
    {"HIST", "History", School::humanities, {"Medieval Europe", "Modern Asia", "World History"}},
    {"STAT", "Statistics", School::science, {"Probability", "Regression", "Time Series"}},
    {"MECH", "Mechanical Engineering", School::engineering, {"Dynamics", "Fluid Mechanics", "Heat Transfer"}},
    {"BUS", "Business", School::society, {"Marketing", "Management", "Business Law"}},
    {"NUTR", "Nutrition", School::life, {"Metabolism", "Dietetics", "Food Policy"}},
    {"ECE", "Electrical Engineering", School::engineering, {"Circuits", "Signals", "Digital Logic"}},
    {"GOVT", "Government", School::society, {"Elections", "Diplomacy", "Political Theory"}},
    {"ENGL", "English", School::humanities, {"Poetry", "Drama", "Modern Fiction"}},
    {"FIN", "Finance", School::society, {"Accounting", "Investments", "Corporate Finance"}},
    {"NEURO", "Neuroscience", School::life, {"Neuroanatomy", "Animal Behavior", "Memory"}},
    {"PHIL", "Philosophy", School::humanities, {"Logic", "Ethics", "Metaphysics"}},
    {"CIVIL", "Civil Engineering", School::engineering, {"Structures", "Hydrology", "Transportation"}},
    {"SOC", "Sociology", School::society, {"Inequality", "Demography", "Social Networks"}},
    {"BIOCH", "Biochemistry", School::life, {"Proteins", "Enzymology", "Molecular Biology"}},
    {"INFO",
     "Information Science",
     School::engineering,
     {"Interaction Design", "Data Science", "Web Systems"}},
    {"SPAN", "Spanish", School::humanities, {"Spanish Grammar", "Spanish Prose", "Latin American Film"}},
    {"EARTH", "Earth Science", School::science, {"Geology", "Oceanography", "Meteorology"}},
    {"CHEME",
     "Chemical Engineering",
     School::engineering,
     {"Thermodynamics", "Separations", "Reactor Design"}},
    {"HLTH", "Public Health", School::life, {"Epidemiology", "Global Health", "Health Policy"}},
    {"COMM", "Communication", School::society, {"Journalism", "Persuasion", "Media Studies"}},
    {"MUSIC", "Music", School::humanities, {"Harmony", "Counterpoint", "Music History"}},
    {"OR", "Operations Research", School::engineering, {"Optimization", "Simulation", "Logistics"}},
    {"ENVS", "Environmental Science", School::life, {"Ecology", "Conservation", "Climate Change"}},
    {"ASTRO", "Astronomy", School::science, {"Cosmology", "Planetary Science", "Stellar Physics"}},
    {"LING", "Linguistics", School::humanities, {"Syntax", "Phonology", "Semantics"}},
    {"ANSC", "Animal Science", School::life, {"Animal Physiology", "Animal Breeding", "Animal Welfare"}},
    {"ANTH", "Anthropology", School::society, {"Archaeology", "Ethnography", "Human Origins"}},
    {"MSE", "Materials Science", School::engineering, {"Polymers", "Ceramics", "Crystallography"}},
    {"ARTH", "Art History", School::humanities, {"Renaissance Art", "Modern Art", "Architecture"}},
    {"PLANT", "Plant Science", School::life, {"Botany", "Soil Science", "Plant Pathology"}},
    {"LAW", "Law", School::society, {"Contracts", "Torts", "Constitutional Law"}},
    {"BME",
     "Biomedical Engineering",
     School::engineering,
     {"Biomechanics", "Medical Imaging", "Biomaterials"}},
    {"CLASS", "Classics", School::humanities, {"Latin", "Ancient Greek", "Mythology"}},
};

}  // namespace

std::span<const Subject> subjects() { return kSubjects; }

}  // namespace finals
