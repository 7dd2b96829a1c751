; A workload for slisp: recursion, loops, lists, macros and strings. The comment after each call gives
; its value. docs/diwan.md has the figures.

(defun fib (n) (if (lt n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(fib 14) ; 377

(defun tak (x y z)
  (if (lt y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))
(tak 9 6 3) ; 6

(defmacro upto (name last body)
  `(let ((,name 1)) (while (le ,name ,last) ,body (setq ,name (+ ,name 1)))))

(defun modulo (a b) (- a (* b (/ a b))))
(defun isprime (n)
  (let ((d 2))
    (while (and (le (* d d) n) (ne (modulo n d) 0)) (setq d (+ d 1)))
    (and (gt n 1) (gt (* d d) n))))
(defun primes (last)
  (let ((count 0)) (upto i last (if (isprime i) (setq count (+ count 1)))) count))
(primes 200) ; 46

(defun safe (column distance placed)
  (cond ((not placed) t)
        ((eq (car placed) column) nil)
        ((eq (car placed) (+ column distance)) nil)
        ((eq (car placed) (- column distance)) nil)
        (t (safe column (+ distance 1) (cdr placed)))))
(defun queens (size placed)
  (if (eq (length placed) size)
      1
      (let ((found 0))
        (upto column size
              (if (safe column 1 placed) (setq found (+ found (queens size (cons column placed))))))
        found)))
(queens 5 nil) ; 10

(defun alternate (items) (if items (cons (car items) (if (cdr items) (alternate (cddr items))))))
(defun merge (a b)
  (cond ((not a) b)
        ((not b) a)
        ((le (car a) (car b)) (cons (car a) (merge (cdr a) b)))
        (t (cons (car b) (merge a (cdr b))))))
(defun sort (items)
  (if (and items (cdr items))
      (merge (sort (alternate items)) (sort (alternate (cdr items))))
      items))
(defun shuffled (count)
  (let ((items nil)) (upto i count (setq items (cons (modulo (* i 17) (+ count 1)) items))) items))
(sort (shuffled 40)) ; the numbers from 1 to 40

(defun derive (e)
  (cond ((integerp e) 0)
        ((symbolp e) (if (eq e 'x) 1 0))
        ((eq (car e) '+) (list '+ (derive (cadr e)) (derive (car (cddr e)))))
        (t (list '+ (list '* (cadr e) (derive (car (cddr e))))
                    (list '* (derive (cadr e)) (car (cddr e)))))))
(setq x 2)
(eval (derive (derive (derive '(* x (* x (* x (+ x 5)))))))) ; 24x + 30 = 78

(defun spell (symbols) (if symbols (concat (printname (car symbols)) (spell (cdr symbols))) ""))
(spell '(type based alias analysis)) ; "typebasedaliasanalysis"
