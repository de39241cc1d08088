// Starts whichever of the course's pages this is.
import { showClass } from "./class.js";
import { followLesson } from "./lesson.js";
import { showProgress } from "./progress.js";

const lessonArticle = document.getElementById("notebook");
const coursePart = document.querySelector(".course-page [data-course]");
if (lessonArticle) followLesson(lessonArticle);
if (coursePart) (coursePart.id === "class" ? showClass : showProgress)(JSON.parse(coursePart.getAttribute("data-course") ?? "[]"));
